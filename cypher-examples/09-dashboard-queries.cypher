// Queries for a dashboard over the written properties. neodash.json shows the graph that this makes:
// 70 papers in four fields, each citing the next three of its field, and a few across fields.

UNWIND [['Graphs', 25], ['Optics', 20], ['Genetics', 15], ['Climate', 10]] AS row
UNWIND range(1, row[1]) AS number
MERGE (:ExamplePaper {title: row[0] + ' ' + toString(number), field: row[0], number: number});

MATCH (a:ExamplePaper), (b:ExamplePaper)
WHERE (a.field = b.field AND a.number < b.number AND (b.number - a.number <= 3 OR a.number = 1))
   OR (a.field = 'Graphs' AND b.field <> 'Graphs' AND a.number = b.number AND a.number IN [4, 8])
MERGE (b)-[:CITES]->(a);

CALL elli.write({k: 4, nodeLabels: ['ExamplePaper'], writeProperty: 'topic', clusterLabel: 'ExampleTopic'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 4

// A named row per cluster, with conductance measured on the graph as it is now.
CALL elli.summary({communityProperty: 'topic', nodeLabels: ['ExamplePaper']})
YIELD communityId, name, size, conductance
RETURN communityId, name, size, round(conductance, 3) AS conductance;
// => communityId, name, size, conductance
// => 0, "Graphs", 25, 0.032
// => 1, "Optics", 20, 0.014
// => 2, "Genetics", 15, 0.02
// => 3, "Climate", 10, 0.032

// What sets one cluster apart: all of it is in one field, seven times the share among all papers.
CALL elli.summary({communityProperty: 'topic', nodeLabels: ['ExamplePaper']})
YIELD communityId, traits WHERE communityId = 3
UNWIND traits AS trait
RETURN trait.key AS key, trait.value AS value, trait.share AS share, trait.lift AS lift;
// => key, value, share, lift
// => "field", "Climate", 1.0, 7.0

// The leading members of one cluster.
MATCH (p:ExamplePaper {topic: 1})
RETURN p.title AS title, COUNT { (p)-[:CITES]-() } AS links
ORDER BY links DESC, title LIMIT 2;
// => title, links
// => "Optics 1", 19
// => "Optics 8", 8

// The links between clusters, and the papers that carry them.
CALL elli.links({communityProperty: 'topic', nodeLabels: ['ExamplePaper']})
YIELD source, target, weight, bridges
RETURN source, target, weight, size(bridges) AS bridges;
// => source, target, weight, bridges
// => 0, 1, 2.0, 4
// => 0, 2, 2.0, 4
// => 0, 3, 2.0, 4

// The same from the clusters' own nodes, without a call.
MATCH (:ExampleTopic {name: 'Climate'})-[link:LINKED_TO]-(other)
RETURN other.name AS name, link.weight AS weight;
// => name, weight
// => "Graphs", 2.0

// The whole dashboard as one HTML page. docs/dashboards.md shows how to save it to a file.
CALL elli.report({communityProperty: 'topic', nodeLabels: ['ExamplePaper']})
YIELD html
RETURN left(html, 15) AS start;
// => start
// => "<!DOCTYPE html>"
