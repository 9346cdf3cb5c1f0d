// Group products that are bought together. No relationship joins two products, so Cypher computes
// the graph and hands it over as `pairs`. Nothing but the result is stored.

UNWIND [
  [1, ['flour', 'yeast', 'butter']], [2, ['flour', 'sugar', 'butter']], [3, ['flour', 'yeast', 'sugar']],
  [4, ['tent', 'stove']], [5, ['tent', 'stove', 'torch']], [6, ['tent', 'torch']],
  [7, ['stove', 'butter']]
] AS row
MERGE (o:ExampleOrder {number: row[0]})
FOREACH (name IN row[1] |
  MERGE (p:ExampleProduct {name: name})
  MERGE (o)-[:INCLUDES]->(p));

MATCH (a:ExampleProduct)<-[:INCLUDES]-(o:ExampleOrder)-[:INCLUDES]->(b:ExampleProduct)
WHERE a.name < b.name
WITH a, b, count(o) AS together
WITH collect({source: a, target: b, weight: together}) AS pairs
CALL elli.write({k: 2, pairs: pairs, writeProperty: 'aisle'})
YIELD nodeCount, relationshipCount
RETURN nodeCount, relationshipCount;
// => nodeCount, relationshipCount
// => 7, 10

MATCH (p:ExampleProduct)
WITH p ORDER BY p.name
RETURN p.aisle AS aisle, collect(p.name) AS products
ORDER BY aisle;
// => aisle, products
// => 0, ["butter", "flour", "sugar", "yeast"]
// => 1, ["stove", "tent", "torch"]
