// Run ELLI and Leiden on one projected graph, and score both the same way. This script needs GDS.
// The graph is a ring of 30 cliques of 5 nodes. Leiden maximizes modularity, which here is higher when
// neighbouring cliques are merged. ELLI is told to find 30 clusters.

UNWIND range(0, 149) AS id
MERGE (:ExampleMember {id: id, clique: id / 5});

MATCH (a:ExampleMember), (b:ExampleMember)
WHERE (a.clique = b.clique AND a.id < b.id) OR (a.id % 5 = 4 AND b.id = (a.id + 1) % 150)
MERGE (a)-[:KNOWS]->(b);

CALL gds.graph.project('elli-example', 'ExampleMember', {KNOWS: {orientation: 'UNDIRECTED'}})
YIELD nodeCount
RETURN nodeCount;
// => nodeCount
// => 150

CALL gds.leiden.mutate('elli-example', {mutateProperty: 'leiden', randomSeed: 1, concurrency: 1})
YIELD communityCount
RETURN communityCount < 30 AS mergedCliques;
// => mergedCliques
// => TRUE

CALL gds.elli.mutate('elli-example', {k: 30, mutateProperty: 'elli'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 30

// Any GDS step can read the mutated property. Here both go to the database.
CALL gds.graph.nodeProperties.write('elli-example', ['leiden', 'elli'])
YIELD propertiesWritten
RETURN propertiesWritten;
// => propertiesWritten
// => 300

UNWIND ['leiden', 'elli'] AS method
CALL elli.evaluate({nodeLabels: ['ExampleMember'], communityProperty: method, truthProperty: 'clique'})
YIELD accuracy
RETURN method, accuracy = 1 AS foundEveryClique;
// => method, foundEveryClique
// => "leiden", FALSE
// => "elli", TRUE

CALL gds.graph.drop('elli-example')
YIELD graphName
RETURN graphName AS dropped;
// => dropped
// => "elli-example"
