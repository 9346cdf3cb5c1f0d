// Nested communities for GraphRAG, each small enough to be summarized in one prompt, stored as nodes
// with their parents.

MATCH (n:ExampleEntity|ExampleCommunity) DETACH DELETE n;

// Two books of three scenes, each scene with six entities that all appear together.
UNWIND range(0, 35) AS i
CREATE (:ExampleEntity {book: i / 18, scene: i / 6, number: i % 6});

MATCH (a:ExampleEntity), (b:ExampleEntity)
WHERE (a.scene = b.scene AND a.number < b.number)
  OR (a.scene < b.scene AND a.book = b.book AND a.number = b.number AND a.number < 2)
  OR (a.scene = 2 AND b.scene = 3 AND a.number = 5 AND b.number = 5)
CREATE (a)-[:RELATED]->(b);

// `k` is the top level's, and may be 'auto'. Each entity points to its leaf with IN_COMMUNITY, and each
// community to its parent with HAS_PARENT.
CALL elli.write({k: 2, hierarchy: true, maxClusterSize: 10, nodeLabels: 'ExampleEntity', writeProperty: 'community',
  clusterLabel: 'ExampleCommunity'})
YIELD communityCount, communityDistribution
RETURN communityCount, communityDistribution.max AS largest;
// => communityCount, largest
// => 6, 6

MATCH (top:ExampleCommunity {level: 0})<-[:HAS_PARENT*0..]-(leaf)<-[:IN_COMMUNITY]-(entity)
WITH top, count(DISTINCT leaf) AS leaves, collect(DISTINCT entity.book) AS books
RETURN top.size AS size, leaves, books
ORDER BY books;
// => size, leaves, books
// => 18, 3, [0]
// => 18, 3, [1]

// Whatever you store on a community stays there.
MATCH (community:ExampleCommunity) SET community.summary = 'What a language model made of it';

// After new documents, the same keys with `keep` move few entities, so most summaries stay valid.
CALL elli.write({hierarchy: true, maxClusterSize: 10, nodeLabels: 'ExampleEntity', writeProperty: 'community',
  clusterLabel: 'ExampleCommunity', keep: 'most'})
YIELD communityCount, movedCount
RETURN communityCount, movedCount;
// => communityCount, movedCount
// => 6, 0

MATCH (community:ExampleCommunity {retired: false}) RETURN count(community.summary) AS summaries;
// => summaries
// => 8
