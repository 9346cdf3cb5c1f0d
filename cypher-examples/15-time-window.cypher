// Cluster by what happened in one quarter. Ann and Bob used to buy tea together, but now Ann buys what Cem does.

UNWIND [
  ['Ann', 'tea', '2025-11-03'], ['Bob', 'tea', '2025-11-20'], ['Cem', 'coffee', '2025-12-01'], ['Dee', 'coffee', '2025-12-24'],
  ['Ann', 'cocoa', '2026-01-01'], ['Cem', 'cocoa', '2026-02-11'], ['Bob', 'juice', '2026-02-12'], ['Dee', 'juice', '2026-03-31']
] AS row
MERGE (c:ExampleShopper {name: row[0]})
MERGE (d:ExampleDrink {name: row[1]})
MERGE (c)-[:ORDERED {on: date(row[2])}]->(d);

// `from` is inclusive and `to` is exclusive. `nodeFilter` does the same for the properties of nodes.
UNWIND [date('2025-10-01'), date('2026-01-01')] AS start
CALL elli.stream({k: 2, nodeLabels: 'ExampleShopper', through: 'ExampleDrink',
  relationshipFilter: {ORDERED: {on: {from: start, to: start + duration('P3M')}}}})
YIELD node, communityId
WITH start, communityId, node.name AS name ORDER BY name
WITH start, communityId, collect(name) AS shoppers
RETURN toString(start) AS quarter, shoppers
ORDER BY quarter, shoppers;
// => quarter, shoppers
// => "2025-10-01", ["Ann", "Bob"]
// => "2025-10-01", ["Cem", "Dee"]
// => "2026-01-01", ["Ann", "Cem"]
// => "2026-01-01", ["Bob", "Dee"]
