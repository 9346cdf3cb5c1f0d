// Give new customers a segment and move nobody else, as during a campaign. `keep: 'all'` assigns only
// the nodes that have no id.

MATCH (n:ExampleBuyer|ExampleItem) DETACH DELETE n;

UNWIND [
  ['Ana', ['tent', 'stove', 'torch']], ['Bo', ['tent', 'torch']], ['Cem', ['tent', 'stove']], ['Dee', ['stove', 'torch']],
  ['Eli', ['flour', 'yeast', 'sugar']], ['Flo', ['flour', 'sugar']], ['Guy', ['flour', 'yeast', 'stove']]
] AS row
CREATE (buyer:ExampleBuyer {name: row[0]})
FOREACH (name IN row[1] |
  MERGE (item:ExampleItem {name: name})
  CREATE (buyer)-[:BOUGHT]->(item));

CALL elli.write({k: 2, nodeLabels: 'ExampleBuyer', through: 'ExampleItem', writeProperty: 'segment'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 2

// Three people sign up, and two of them buy something.
UNWIND [['Hao', ['yeast', 'sugar']], ['Ida', ['tent']], ['Jon', []]] AS row
CREATE (buyer:ExampleBuyer {name: row[0]})
WITH buyer, row
MATCH (item:ExampleItem) WHERE item.name IN row[1]
CREATE (buyer)-[:BOUGHT]->(item);

CALL elli.write({nodeLabels: 'ExampleBuyer', through: 'ExampleItem',
  writeProperty: 'segment', seedProperty: 'segment', keep: 'all'})
YIELD movedCount, unassignedCount
RETURN movedCount, unassignedCount;
// => movedCount, unassignedCount
// => 0, 1

// Jon gets a segment on the first run after he has bought something.
MATCH (buyer:ExampleBuyer)
WITH buyer ORDER BY buyer.name
RETURN buyer.segment AS segment, collect(buyer.name) AS buyers
ORDER BY segment;
// => segment, buyers
// => 0, ["Ana", "Bo", "Cem", "Dee", "Ida"]
// => 1, ["Eli", "Flo", "Guy", "Hao"]
// => NULL, ["Jon"]
