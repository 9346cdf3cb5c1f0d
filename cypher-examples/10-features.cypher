// Cluster by relationships and by node properties together. An article that cites nothing is placed by
// its features, and one without features by its citations. The vectors are made up.

UNWIND [
  ['Tides', [0.9, 0.1, 0.0], 1994], ['Currents', [0.8, 0.2, 0.1], 1996], ['Waves', [0.9, 0.0, 0.2], 1995],
  ['Reefs', null, null], ['Salinity', [0.8, 0.1, 0.1], 1997],
  ['Parsers', [0.1, 0.9, 0.1], 2012], ['Linkers', [0.0, 0.8, 0.2], 2014], ['Types', [0.2, 0.9, 0.0], 2013],
  ['Macros', [0.1, 0.7, 0.3], 2011]
] AS row
MERGE (a:ExampleArticle {title: row[0]})
SET a.embedding = row[1], a.year = row[2];

UNWIND [
  ['Tides', 'Currents'], ['Currents', 'Waves'], ['Waves', 'Tides'], ['Reefs', 'Tides'], ['Reefs', 'Waves'],
  ['Parsers', 'Linkers'], ['Linkers', 'Types'], ['Types', 'Parsers'], ['Types', 'Currents']
] AS row
MATCH (a:ExampleArticle {title: row[0]}), (b:ExampleArticle {title: row[1]})
MERGE (a)-[:CITES]->(b);

// By their citations alone, two articles get no cluster.
CALL elli.stats({k: 2, nodeLabels: 'ExampleArticle'})
YIELD unassignedCount
RETURN unassignedCount;
// => unassignedCount
// => 2

CALL elli.stream({k: 2, nodeLabels: 'ExampleArticle', featureProperties: ['embedding', 'year']})
YIELD node, communityId
WITH communityId, node.title AS title ORDER BY title
RETURN communityId, collect(title) AS articles
ORDER BY communityId;
// => communityId, articles
// => 0, ["Currents", "Reefs", "Salinity", "Tides", "Waves"]
// => 1, ["Linkers", "Macros", "Parsers", "Types"]

// ELLI chooses how much the features count. `featureWeight` sets it, from 0 (not at all) to 1 (alone).
CALL elli.stats({k: 2, nodeLabels: 'ExampleArticle', featureProperties: ['embedding', 'year'], featureWeight: 0.5})
YIELD diagnostics
RETURN diagnostics.featureWeight AS featureWeight;
// => featureWeight
// => 0.5
