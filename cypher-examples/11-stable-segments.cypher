// Rerun every night without reshuffling everybody. With `keep: 'most'` a member stays in
// yesterday's segment unless the graph clearly speaks for a move. The same call serves the first night.

MATCH (n:ExamplePlayer) DETACH DELETE n;

UNWIND [['chess', 8], ['rowing', 7], ['choir', 6]] AS row
UNWIND range(1, row[1]) AS number
CREATE (:ExamplePlayer {club: row[0], number: number});

MATCH (a:ExamplePlayer), (b:ExamplePlayer)
WHERE (a.club = b.club AND a.number < b.number) OR (a.club < b.club AND a.number = 1 AND b.number = 1)
CREATE (a)-[:KNOWS]->(b);

// The first night: nobody has a segment, so ELLI clusters afresh and chooses k.
CALL elli.write({nodeLabels: 'ExamplePlayer', writeProperty: 'segment', seedProperty: 'segment', keep: 'most'})
YIELD communityCount, movedCount
RETURN communityCount, movedCount;
// => communityCount, movedCount
// => 3, 0

// One new acquaintance moves nobody.
MATCH (a:ExamplePlayer {club: 'chess', number: 2}), (b:ExamplePlayer {club: 'choir', number: 2})
CREATE (a)-[:KNOWS]->(b);

CALL elli.write({nodeLabels: 'ExamplePlayer', writeProperty: 'segment', seedProperty: 'segment', keep: 'most'})
YIELD communityCount, movedCount
RETURN communityCount, movedCount;
// => communityCount, movedCount
// => 3, 0

// A chess player drops the old friends and gets to know all the rowers.
MATCH (:ExamplePlayer {club: 'chess', number: 8})-[old:KNOWS]-()
DELETE old;

MATCH (a:ExamplePlayer {club: 'chess', number: 8}), (b:ExamplePlayer {club: 'rowing'})
CREATE (a)-[:KNOWS]->(b);

// To see who would move before anything is written, stream with the same keys.
CALL elli.stream({nodeLabels: 'ExamplePlayer', seedProperty: 'segment', keep: 'most'})
YIELD node, communityId
WHERE communityId <> node.segment
RETURN node.club AS club, node.number AS number, node.segment AS before, communityId AS after;
// => club, number, before, after
// => "chess", 8, 0, 1

CALL elli.write({nodeLabels: 'ExamplePlayer', writeProperty: 'segment', seedProperty: 'segment', keep: 'most'})
YIELD communityCount, movedCount
RETURN communityCount, movedCount;
// => communityCount, movedCount
// => 3, 1
