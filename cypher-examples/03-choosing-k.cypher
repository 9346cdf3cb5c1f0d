// Let the graph say how many clusters it has. This one has five planted blocks.

MATCH (n:ExampleBlock) DETACH DELETE n;

CALL elli.generate({sizes: [30, 25, 20, 15, 10], delta: 0.1, randomSeed: 1, nodeLabel: 'ExampleBlock'})
YIELD nodeCount
RETURN nodeCount;
// => nodeCount
// => 100

// A graph with k good clusters has k small eigenvalues, and then a gap.
CALL elli.spectrum({maxK: 7, nodeLabels: ['ExampleBlock'], relationshipWeightProperty: 'weight'})
YIELD k, gap, suggested
WHERE k >= 3
RETURN k, round(gap, 1) AS gap, suggested;
// => k, gap, suggested
// => 3, 0.1, FALSE
// => 4, 0.1, FALSE
// => 5, 0.5, TRUE
// => 6, 0.0, FALSE
// => 7, 0.0, FALSE

// Without `k`, a call takes that number.
CALL elli.write({
  nodeLabels: ['ExampleBlock'],
  relationshipWeightProperty: 'weight',
  writeProperty: 'found'
})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 5

// Where the true groups are known, score the clusters against them.
CALL elli.evaluate({nodeLabels: ['ExampleBlock'], communityProperty: 'found', truthProperty: 'block'})
YIELD accuracy, nmi
RETURN accuracy, round(nmi, 3) AS nmi;
// => accuracy, nmi
// => 1.0, 1.0
