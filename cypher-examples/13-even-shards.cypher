// Split a graph into shards of even size with few relationships between them, to balance a load.

MATCH (n:ExampleJunction) DETACH DELETE n;

// A street grid of 6 by 24 junctions.
UNWIND range(0, 5) AS x
UNWIND range(0, 23) AS y
CREATE (:ExampleJunction {x: x, y: y});

MATCH (a:ExampleJunction), (b:ExampleJunction)
WHERE [b.x - a.x, b.y - a.y] IN [[0, 1], [1, 0]]
CREATE (a)-[:STREET]->(b);

// No shard may be over 3% above the mean. `minComponentSize: 1` gives small components a shard too,
// and the two `false` write the id alone.
MATCH (n:ExampleJunction)
WITH 4 AS shards, count(n) AS nodes
CALL elli.write({k: shards, maxClusterSize: toInteger(ceil(1.03 * nodes / shards)), objective: 'conductance',
  nodeLabels: 'ExampleJunction', minComponentSize: 1,
  writeProperty: 'shard', representativeProperty: false, conductanceProperty: false})
YIELD communityCount, communityDistribution
RETURN communityCount, communityDistribution.max <= 38 AS withinLimit;
// => communityCount, withinLimit
// => 4, TRUE

// Three straight cuts would cross 18 of the 258 streets.
MATCH (a:ExampleJunction)-[:STREET]->(b) WHERE a.shard <> b.shard
RETURN count(*) <= 24 AS fewCrossings;
// => fewCrossings
// => TRUE
