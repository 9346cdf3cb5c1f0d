// Find the ring around a fraudulent account. `elli.around` reads only its surroundings, and needs no stored clusters.

MATCH (n:ExampleLogin|ExampleDevice) DETACH DELETE n;

// Four accounts share three phones. One of them was also used in a library, as a family's were.
UNWIND [
  ['a1', ['phone 1', 'phone 2']], ['a2', ['phone 1', 'phone 2', 'phone 3']], ['a3', ['phone 2', 'phone 3']],
  ['a4', ['phone 1', 'phone 3', 'library']],
  ['b1', ['laptop', 'tablet', 'library']], ['b2', ['laptop', 'tablet', 'library']], ['b3', ['laptop', 'tablet']],
  ['b4', ['laptop', 'tablet', 'library']]
] AS row
CREATE (account:ExampleLogin {name: row[0]})
FOREACH (name IN row[1] |
  MERGE (device:ExampleDevice {name: name})
  CREATE (account)-[:USED]->(device));

MATCH (fraud:ExampleLogin {name: 'a1'})
CALL elli.around({sourceNodes: fraud, nodeLabels: 'ExampleLogin', through: 'ExampleDevice'})
YIELD node, member
WITH node, member ORDER BY node.name
RETURN member, collect(node.name) AS accounts
ORDER BY member DESC;
// => member, accounts
// => TRUE, ["a1", "a2", "a3", "a4"]
// => FALSE, ["b1", "b2", "b3", "b4"]
