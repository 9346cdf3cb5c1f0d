// Split a small company into three teams by who works with whom.

UNWIND [
  ['Ada', ['Ben', 'Cleo', 'Dev', 'Eva', 'Femi']], ['Ben', ['Cleo', 'Femi']], ['Dev', ['Cleo', 'Eva']],
  ['Gus', ['Hana', 'Ivo', 'Jo', 'Kai']], ['Hana', ['Ivo', 'Kai']], ['Jo', ['Kai']],
  ['Lena', ['Max', 'Nia', 'Omar']], ['Max', ['Nia']], ['Nia', ['Omar']],
  ['Eva', ['Ivo']], ['Jo', ['Max']]
] AS row
UNWIND row[1] AS colleague
MERGE (a:ExamplePerson {name: row[0]})
MERGE (b:ExamplePerson {name: colleague})
MERGE (a)-[:WORKS_WITH]->(b);

// Stream shows the result and changes nothing. Each cluster has one representative.
CALL elli.stream({k: 3, nodeLabels: ['ExamplePerson']})
YIELD node, communityId, representative
WHERE representative
RETURN communityId, node.name AS representative
ORDER BY communityId;
// => communityId, representative
// => 0, "Ada"
// => 1, "Gus"
// => 2, "Lena"

// Write stores `team`, `teamRepresentative` and `teamConductance` on each node.
// Conductance is the share of a cluster's links that leave it, so lower is better.
CALL elli.write({k: 3, nodeLabels: ['ExamplePerson'], writeProperty: 'team'})
YIELD communityCount, maxConductance, warnings
RETURN communityCount, round(maxConductance, 3) AS maxConductance, warnings;
// => communityCount, maxConductance, warnings
// => 3, 0.125, []

MATCH (p:ExamplePerson)
WITH p ORDER BY p.name
RETURN p.team AS team, collect(p.name) AS members
ORDER BY team;
// => team, members
// => 0, ["Ada", "Ben", "Cleo", "Dev", "Eva", "Femi"]
// => 1, ["Gus", "Hana", "Ivo", "Jo", "Kai"]
// => 2, ["Lena", "Max", "Nia", "Omar"]
