// Which customers lie between two segments? `memberships` lists each segment that a customer is
// more tied to than chance explains, and `confidence` is the chance that the first is right.

MATCH (n:ExampleShopper|ExampleGoods) DETACH DELETE n;

UNWIND ['camping', 'baking', 'painting', 'cycling'] AS hobby
FOREACH (i IN range(1, 8) | CREATE (:ExampleGoods {hobby: hobby, number: i}))
FOREACH (i IN range(1, 12) | CREATE (:ExampleShopper {name: hobby + ' ' + i, hobbies: [hobby], spend: 10 * size(hobby)}));

CREATE (:ExampleShopper {name: 'Ana', hobbies: ['camping', 'baking'], spend: 60});

MATCH (shopper:ExampleShopper), (goods:ExampleGoods) WHERE goods.hobby IN shopper.hobbies
CREATE (shopper)-[:BOUGHT]->(goods);

CALL elli.stream({nodeLabels: 'ExampleShopper', through: 'ExampleGoods'})
YIELD node, confidence, memberships
WHERE size(memberships) > 1
RETURN node.name AS name, size(memberships) AS segments, round(confidence, 1) AS confidence;
// => name, segments, confidence
// => "Ana", 2, 0.5

// A write stores them where they are named. `profileProperties` sets each segment beside everyone.
CALL elli.write({nodeLabels: 'ExampleShopper', through: 'ExampleGoods', writeProperty: 'segment',
  confidenceProperty: 'segmentConfidence', membershipsProperty: 'segments'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 4

CALL elli.summary({nodeLabels: 'ExampleShopper', through: 'ExampleGoods', communityProperty: 'segment',
  profileProperties: ['spend']})
YIELD profile
RETURN round(profile.spend.mean) AS spend, round(profile.spend.overallMean) AS everyone
ORDER BY spend DESC LIMIT 1;
// => spend, everyone
// => 80.0, 70.0
