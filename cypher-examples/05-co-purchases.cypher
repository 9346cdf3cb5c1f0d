// Cluster one label by what it shares through others. No relationship joins two customers or two
// products, so `through` names the labels that connect them. Only the selected nodes get a cluster.

UNWIND [
  [1, 'Ada', ['flour', 'yeast', 'butter']], [2, 'Ben', ['flour', 'sugar', 'butter']],
  [3, 'Cleo', ['flour', 'yeast', 'sugar']], [4, 'Ada', ['sugar', 'butter']],
  [5, 'Dev', ['tent', 'stove']], [6, 'Eva', ['tent', 'stove', 'torch']],
  [7, 'Finn', ['tent', 'torch']], [8, 'Dev', ['stove', 'butter']]
] AS row
MERGE (c:ExampleCustomer {name: row[1]})
MERGE (o:ExampleOrder {number: row[0]})
MERGE (c)-[:PLACED]->(o)
FOREACH (name IN row[2] |
  MERGE (p:ExampleProduct {name: name})
  MERGE (o)-[line:INCLUDES]->(p)
  SET line.quantity = size(name) - 3);

// Customers, by the products in their orders.
CALL elli.write({k: 2, nodeLabels: 'ExampleCustomer', through: ['ExampleOrder', 'ExampleProduct'], writeProperty: 'segment'})
YIELD nodeCount, relationshipCount
RETURN nodeCount, relationshipCount;
// => nodeCount, relationshipCount
// => 6, 28

MATCH (c:ExampleCustomer)
WITH c ORDER BY c.name
RETURN collect(c.name) AS customers, c.segment AS segment
ORDER BY customers;
// => customers, segment
// => ["Ada", "Ben", "Cleo"], 0
// => ["Dev", "Eva", "Finn"], 1

// Products, by the orders that they are in. A map weighs each relationship type in its own way.
CALL elli.stream({k: 2, nodeLabels: 'ExampleProduct', through: 'ExampleOrder', relationshipWeightProperty: {INCLUDES: 'quantity'}})
YIELD node, communityId
WITH communityId AS aisle, node.name AS name ORDER BY name
RETURN aisle, collect(name) AS products
ORDER BY aisle;
// => aisle, products
// => 0, ["butter", "flour", "sugar", "yeast"]
// => 1, ["stove", "tent", "torch"]

// A similarity of your own goes in as `pairs`. Their number grows with the square of an order's
// size, so this suits small graphs only.
MATCH (a:ExampleProduct)<-[:INCLUDES]-(o:ExampleOrder)-[:INCLUDES]->(b:ExampleProduct)
WHERE a.name < b.name
WITH a, b, count(o) AS together
WITH collect({source: a, target: b, weight: together}) AS pairs
CALL elli.stats({k: 2, pairs: pairs})
YIELD nodeCount, relationshipCount
RETURN nodeCount, relationshipCount;
// => nodeCount, relationshipCount
// => 7, 10
