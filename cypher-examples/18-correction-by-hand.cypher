// A correction by hand that lasts: a pinned member and a cluster's own name survive every rerun.

MATCH (n:ExampleClerk|ExampleDesk) DETACH DELETE n;

// Three offices of six, in each of which everybody writes to everybody.
UNWIND ['Bern', 'Cork', 'Graz'] AS office
UNWIND range(1, 6) AS number
CREATE (:ExampleClerk {name: office + ' ' + toString(number), office: office, number: number, confirmed: false});

MATCH (a:ExampleClerk), (b:ExampleClerk)
WHERE (a.office = b.office AND a.number < b.number) OR (a.office < b.office AND a.number = 1 AND b.number = 1)
CREATE (a)-[:WRITES_TO]->(b);

CALL elli.write({k: 3, nodeLabels: 'ExampleClerk', writeProperty: 'desk', clusterLabel: 'ExampleDesk',
  keep: 'most', pinnedProperty: 'confirmed'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 3

// Someone knows better than the graph: Bern 6 now belongs with Cork, and that cluster has a name.
MATCH (clerk:ExampleClerk {name: 'Bern 6'}), (:ExampleClerk {name: 'Cork 2'})-[:IN_COMMUNITY]->(desk)
SET clerk.desk = desk.communityId, clerk.confirmed = true, desk.customName = 'Claims';

// Without the pin, this would move Bern 6 back.
CALL elli.write({k: 3, nodeLabels: 'ExampleClerk', writeProperty: 'desk', clusterLabel: 'ExampleDesk',
  keep: 'most', pinnedProperty: 'confirmed'})
YIELD movedCount
RETURN movedCount;
// => movedCount
// => 0

MATCH (:ExampleClerk {name: 'Bern 6'})-[:IN_COMMUNITY]->(desk)
RETURN desk.name AS name, desk.size AS size;
// => name, size
// => "Claims", 7

// How the clusters differ from the offices.
CALL elli.compare({nodeLabels: 'ExampleClerk', previousProperty: 'office', communityProperty: 'desk'})
YIELD from, count, event WHERE event <> 'kept'
RETURN from, count, event;
// => from, count, event
// => "Bern", 1, "moved"
