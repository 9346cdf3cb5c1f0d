// Queries for a dashboard over the written properties. neodash.json shows the graph that this makes:
// 70 papers in four fields, each citing the next three of its field, and a few across fields.

UNWIND [['Graphs', 25], ['Optics', 20], ['Genetics', 15], ['Climate', 10]] AS row
UNWIND range(1, row[1]) AS number
MERGE (:ExamplePaper {title: row[0] + ' ' + toString(number), field: row[0], number: number});

MATCH (a:ExamplePaper), (b:ExamplePaper)
WHERE (a.field = b.field AND a.number < b.number AND (b.number - a.number <= 3 OR a.number = 1))
   OR (a.field = 'Graphs' AND b.field <> 'Graphs' AND a.number = b.number AND a.number IN [4, 8])
MERGE (b)-[:CITES]->(a);

CALL elli.write({k: 4, nodeLabels: ['ExamplePaper'], writeProperty: 'topic'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 4

// A row per cluster, with conductance measured on the graph as it is now.
CALL elli.summary({communityProperty: 'topic', nodeLabels: ['ExamplePaper']})
YIELD communityId, size, conductance, representative
RETURN communityId, size, round(conductance, 3) AS conductance, representative.field AS field;
// => communityId, size, conductance, field
// => 0, 25, 0.032, "Graphs"
// => 1, 20, 0.014, "Optics"
// => 2, 15, 0.02, "Genetics"
// => 3, 10, 0.032, "Climate"

// The leading members of one cluster.
MATCH (p:ExamplePaper {topic: 1})
RETURN p.title AS title, COUNT { (p)--() } AS links
ORDER BY links DESC, title LIMIT 2;
// => title, links
// => "Optics 1", 19
// => "Optics 8", 8

// The links between clusters.
MATCH (a:ExamplePaper)--(b:ExamplePaper)
WHERE a.topic < b.topic
RETURN a.topic AS one, b.topic AS other, count(*) AS links
ORDER BY one, other;
// => one, other, links
// => 0, 1, 2
// => 0, 2, 2
// => 0, 3, 2

// Bridges: the nodes that reach the most other clusters.
MATCH (a:ExamplePaper)--(b:ExamplePaper)
WHERE a.topic <> b.topic
RETURN a.title AS title, count(DISTINCT b.topic) AS otherTopics
ORDER BY otherTopics DESC, title LIMIT 2;
// => title, otherTopics
// => "Graphs 4", 3
// => "Graphs 8", 3

// The whole dashboard as one HTML page. docs/dashboards.md shows how to save it to a file.
CALL elli.report({communityProperty: 'topic', nodeLabels: ['ExamplePaper'], captionProperty: 'title'})
YIELD html
RETURN left(html, 15) AS start;
// => start
// => "<!DOCTYPE html>"
