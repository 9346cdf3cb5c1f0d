// Keep cluster ids stable while the graph changes. Ids go by falling size, so they would swap when
// one cluster outgrows another. With `seedProperty` each cluster takes the old id that it overlaps most.

MATCH (n:ExampleCustomer) DETACH DELETE n;

UNWIND [['north', 6], ['south', 4]] AS row
UNWIND range(1, row[1]) AS number
CREATE (:ExampleCustomer {town: row[0], number: number});

MATCH (a:ExampleCustomer), (b:ExampleCustomer)
WHERE (a.town = b.town AND a.number < b.number) OR (a.town < b.town AND a.number = 1 AND b.number = 1)
CREATE (a)-[:REFERRED]->(b);

// The first night.
CALL elli.write({k: 2, nodeLabels: ['ExampleCustomer'], writeProperty: 'segment'})
YIELD communityCount
MATCH (c:ExampleCustomer)
RETURN c.segment AS segment, c.town AS town, count(*) AS customers
ORDER BY segment;
// => segment, town, customers
// => 0, "north", 6
// => 1, "south", 4

// During the day the south grows.
UNWIND range(5, 9) AS number
CREATE (new:ExampleCustomer {town: 'south', number: number})
WITH new
MATCH (old:ExampleCustomer {town: 'south'}) WHERE old.number <= 4
CREATE (old)-[:REFERRED]->(new);

// Every night after: seed from the property that is about to be replaced. The write is atomic,
// so readers see yesterday's clusters until it commits.
CALL elli.write({k: 2, nodeLabels: ['ExampleCustomer'], seedProperty: 'segment', writeProperty: 'segment'})
YIELD communityCount
MATCH (c:ExampleCustomer)
RETURN c.segment AS segment, c.town AS town, count(*) AS customers
ORDER BY segment;
// => segment, town, customers
// => 0, "north", 6
// => 1, "south", 9
