// Find teams among several relationship types, and read which type drove the result.

UNWIND range(0, 59) AS number
MERGE (:ExampleEmployee {number: number});

// Colleagues work within three teams.
MATCH (a:ExampleEmployee), (b:ExampleEmployee)
WHERE b.number - a.number IN [3, 6, 12, 21, 33]
MERGE (a)-[:WORKS_WITH]->(b);

// They meet far more people at lunch, and those by chance.
MATCH (a:ExampleEmployee), (b:ExampleEmployee)
WHERE a.number < b.number AND toInteger(abs(sin(a.number * 60 + b.number)) * 1e6) % 5 < 2
MERGE (a)-[:LUNCHED_WITH]->(b);

CALL elli.write({nodeLabels: 'ExampleEmployee', writeProperty: 'team'})
YIELD communityCount, contributions
UNWIND contributions AS each
RETURN communityCount, each.name AS type, round(each.share, 2) AS share;
// => communityCount, type, share
// => 3, "WORKS_WITH", 1.0
// => 3, "LUNCHED_WITH", 0.0
