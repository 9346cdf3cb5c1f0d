// Three cliques in a row and an isolated node, as release 1.0.0 left them with k: 3. `topic` is from
// elli.write, and `mutated` from gds.elli.mutate and gds.graph.nodeProperties.write.
UNWIND [
  {index: 0, topic: 0, topicRepresentative: true, topicConductance: 0.047619047619047616,
   mutated: 0, mutatedRepresentative: 1, mutatedConductance: 0.047619047619047616},
  {index: 1, topic: 0, topicRepresentative: false, topicConductance: 0.047619047619047616,
   mutated: 0, mutatedRepresentative: 0, mutatedConductance: 0.047619047619047616},
  {index: 2, topic: 0, topicRepresentative: false, topicConductance: 0.047619047619047616,
   mutated: 0, mutatedRepresentative: 0, mutatedConductance: 0.047619047619047616},
  {index: 3, topic: 0, topicRepresentative: false, topicConductance: 0.047619047619047616,
   mutated: 0, mutatedRepresentative: 0, mutatedConductance: 0.047619047619047616},
  {index: 4, topic: 0, topicRepresentative: false, topicConductance: 0.047619047619047616,
   mutated: 0, mutatedRepresentative: 0, mutatedConductance: 0.047619047619047616},
  {index: 5, topic: 1, topicRepresentative: false, topicConductance: 0.14285714285714285,
   mutated: 1, mutatedRepresentative: 0, mutatedConductance: 0.14285714285714285},
  {index: 6, topic: 1, topicRepresentative: true, topicConductance: 0.14285714285714285,
   mutated: 1, mutatedRepresentative: 1, mutatedConductance: 0.14285714285714285},
  {index: 7, topic: 1, topicRepresentative: false, topicConductance: 0.14285714285714285,
   mutated: 1, mutatedRepresentative: 0, mutatedConductance: 0.14285714285714285},
  {index: 8, topic: 1, topicRepresentative: false, topicConductance: 0.14285714285714285,
   mutated: 1, mutatedRepresentative: 0, mutatedConductance: 0.14285714285714285},
  {index: 9, topic: 2, topicRepresentative: false, topicConductance: 0.14285714285714285,
   mutated: 2, mutatedRepresentative: 0, mutatedConductance: 0.14285714285714285},
  {index: 10, topic: 2, topicRepresentative: true, topicConductance: 0.14285714285714285,
   mutated: 2, mutatedRepresentative: 1, mutatedConductance: 0.14285714285714285},
  {index: 11, topic: 2, topicRepresentative: false, topicConductance: 0.14285714285714285,
   mutated: 2, mutatedRepresentative: 0, mutatedConductance: 0.14285714285714285},
  {index: 12, mutated: -1, mutatedRepresentative: 0}
] AS properties
CREATE (n:Stored) SET n = properties
WITH collect(n) AS nodes
UNWIND nodes AS a
UNWIND nodes AS b
WITH a, b WHERE a.index < b.index AND (a.topic = b.topic OR [a.index, b.index] IN [[4, 5], [8, 9]])
CREATE (a)-[:LINK]->(b)
