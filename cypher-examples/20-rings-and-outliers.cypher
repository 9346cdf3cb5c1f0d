// Which accounts fit nowhere, and which rings to look at first?

MATCH (n:ExampleWallet) DETACH DELETE n;

// Five circles in which each account pays the next few, a ring in which all pay all, and a spammer.
UNWIND [['a', 16, 2], ['b', 16, 2], ['c', 16, 2], ['d', 16, 2], ['e', 16, 2], ['ring', 9, 4]] AS row
UNWIND range(0, row[1] - 1) AS i
CREATE (:ExampleWallet {name: row[0] + i, circle: row[0], place: i, of: row[1], reach: row[2]});

MATCH (a:ExampleWallet), (b:ExampleWallet {circle: a.circle})
WHERE (b.place - a.place + a.of) % a.of IN [1, 3, 7, 5][..a.reach]
CREATE (a)-[:PAID]->(b);

CREATE (spammer:ExampleWallet {name: 'spammer'})
WITH spammer
MATCH (a:ExampleWallet) WHERE a.place < 3
CREATE (spammer)-[:PAID]->(a);

// An outlier gets no cluster and shapes none, but it gets its score.
CALL elli.write({nodeLabels: 'ExampleWallet', writeProperty: 'group', outliers: 'setAside', outlierProperty: 'outlierScore'})
YIELD communityCount, unassignedCount
RETURN communityCount, unassignedCount;
// => communityCount, unassignedCount
// => 6, 1

MATCH (a:ExampleWallet) WHERE a.outlierScore > 0.5
RETURN a.name AS name, a.group AS group;
// => name, group
// => "spammer", NULL

// The evidence for each member ranks the tightest group first.
CALL elli.summary({nodeLabels: 'ExampleWallet', communityProperty: 'group'})
YIELD representative, size, evidence
RETURN representative.circle AS circle, size
ORDER BY evidence / size DESC LIMIT 1;
// => circle, size
// => "ring", 9
