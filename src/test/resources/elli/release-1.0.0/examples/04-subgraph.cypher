// Cluster a part of the database: some labels, some relationship types, or any nodes that a query finds.

UNWIND [
  ['Oslo', ['Bergen', 'Malmo', 'Stockholm']], ['Stockholm', ['Bergen', 'Malmo']], ['Malmo', ['Milan']],
  ['Milan', ['Rome', 'Turin']], ['Rome', ['Turin']], ['Turin', ['Paris']],
  ['Paris', ['Lyon', 'Nice']], ['Lyon', ['Nice']]
] AS row
UNWIND row[1] AS other
MERGE (a:ExampleCity {name: row[0]})
MERGE (b:ExampleCity {name: other})
MERGE (a)-[:TRAIN]->(b);

MATCH (a:ExampleCity {name: 'Oslo'}), (b:ExampleCity)
WHERE b.name IN ['Rome', 'Turin', 'Lyon', 'Nice']
MERGE (a)-[:FLIGHT]->(b);

// Trains only: the flights do not count.
CALL elli.stream({k: 3, nodeLabels: ['ExampleCity'], relationshipTypes: ['TRAIN']})
YIELD node, communityId
WITH communityId, node.name AS name ORDER BY name
WITH communityId, collect(name) AS region
RETURN region ORDER BY region[0];
// => region
// => ["Bergen", "Malmo", "Oslo", "Stockholm"]
// => ["Lyon", "Nice", "Paris"]
// => ["Milan", "Rome", "Turin"]

// `nodes` takes a list. Only the relationships among those nodes count, and only they are written to.
// The same pattern splits one cluster further: collect its members.
MATCH (:ExampleCity {name: 'Nice'})-[:TRAIN*0..3]-(near)
WITH collect(DISTINCT near) AS nodes
CALL elli.write({k: 2, nodes: nodes, relationshipTypes: ['TRAIN'], writeProperty: 'zone'})
YIELD nodeCount
RETURN nodeCount;
// => nodeCount
// => 6

MATCH (c:ExampleCity) WHERE c.zone IS NULL
WITH c ORDER BY c.name
RETURN collect(c.name) AS untouched;
// => untouched
// => ["Bergen", "Malmo", "Oslo", "Stockholm"]
