// Weights change the answer. In each of two offices everybody writes to everybody now and then,
// but most messages pass within two projects that span the offices.

UNWIND [
  ['Ann', 'Bob', 30], ['Ann', 'Cy', 1], ['Ann', 'Di', 2], ['Bob', 'Cy', 1], ['Bob', 'Di', null], ['Cy', 'Di', 20],
  ['Ed', 'Fay', 25], ['Ed', 'Gil', 1], ['Ed', 'Hal', 1], ['Fay', 'Gil', 2], ['Fay', 'Hal', 1], ['Gil', 'Hal', 35],
  ['Ann', 'Ed', 40], ['Bob', 'Fay', 35], ['Cy', 'Gil', 40], ['Di', 'Hal', 30]
] AS row
MERGE (a:ExampleAccount {name: row[0]})
MERGE (b:ExampleAccount {name: row[1]})
MERGE (a)-[r:WROTE_TO]->(b)
SET r.messages = row[2];

// Without weights, the offices.
CALL elli.stream({k: 2, nodeLabels: ['ExampleAccount']})
YIELD node, communityId
WITH communityId, node.name AS name ORDER BY name
WITH communityId, collect(name) AS office
RETURN office ORDER BY office[0];
// => office
// => ["Ann", "Bob", "Cy", "Di"]
// => ["Ed", "Fay", "Gil", "Hal"]

// With weights, the projects. A relationship without the property is an error unless
// `defaultWeight` says what it weighs. Parallel relationships add up; see `aggregation`.
CALL elli.stream({
  k: 2,
  nodeLabels: ['ExampleAccount'],
  relationshipWeightProperty: 'messages',
  defaultWeight: 1
})
YIELD node, communityId
WITH communityId, node.name AS name ORDER BY name
WITH communityId, collect(name) AS project
RETURN project ORDER BY project[0];
// => project
// => ["Ann", "Bob", "Ed", "Fay"]
// => ["Cy", "Di", "Gil", "Hal"]
