// Cluster nodes by a vector property, such as a text embedding. ELLI joins each node to its nearest
// neighbours and clusters that graph. These vectors are made up. Real ones are longer and get cosines,
// while short ones like these get distances; `similarityMetric` overrides that.

UNWIND [
  ['apple', [0.9, 0.1, 0.0]], ['pear', [0.8, 0.2, 0.1]], ['plum', [0.9, 0.0, 0.2]],
  ['cherry', [0.7, 0.1, 0.1]], ['fig', [0.8, 0.3, 0.0]],
  ['bus', [0.1, 0.9, 0.1]], ['tram', [0.0, 0.8, 0.2]], ['train', [0.2, 0.9, 0.0]], ['ferry', [0.1, 0.7, 0.3]],
  ['flute', [0.1, 0.1, 0.9]], ['cello', [0.0, 0.2, 0.8]], ['harp', [0.2, 0.0, 0.7]]
] AS row
MERGE (w:ExampleWord {name: row[0]})
SET w.vector = row[1];

CALL elli.stream({k: 3, nodeLabels: ['ExampleWord'], vectorProperty: 'vector', neighbors: 3})
YIELD node, communityId
WITH communityId, node.name AS name ORDER BY name
RETURN communityId, collect(name) AS words
ORDER BY communityId;
// => communityId, words
// => 0, ["apple", "cherry", "fig", "pear", "plum"]
// => 1, ["bus", "ferry", "train", "tram"]
// => 2, ["cello", "flute", "harp"]

// The other way round: `includeEmbedding` returns each node's k spectral coordinates as features.
CALL elli.stream({k: 3, nodeLabels: ['ExampleWord'], vectorProperty: 'vector', neighbors: 3, includeEmbedding: true})
YIELD embedding
RETURN DISTINCT size(embedding) AS coordinates;
// => coordinates
// => 3
