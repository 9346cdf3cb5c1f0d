// Place single nodes among stored clusters. `elli.assign` only reads.

MATCH (n:ExampleViewer|ExampleFilm) DETACH DELETE n;

UNWIND [
  ['Ana', ['Alien', 'Dune', 'Solaris']], ['Bo', ['Alien', 'Dune']], ['Cem', ['Dune', 'Solaris']], ['Dee', ['Alien', 'Solaris']],
  ['Eli', ['Rio Bravo', 'Shane', 'Unforgiven']], ['Flo', ['Rio Bravo', 'Shane']], ['Guy', ['Shane', 'Unforgiven']]
] AS row
CREATE (viewer:ExampleViewer {name: row[0]})
FOREACH (title IN row[1] |
  MERGE (film:ExampleFilm {title: title})
  CREATE (viewer)-[:WATCHED]->(film));

CALL elli.write({k: 2, nodeLabels: 'ExampleViewer', through: 'ExampleFilm', writeProperty: 'segment'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 2

// A newcomer gets a segment in the transaction that creates her.
CREATE (hao:ExampleViewer {name: 'Hao'})
WITH hao
MATCH (film:ExampleFilm) WHERE film.title IN ['Rio Bravo', 'Unforgiven']
CREATE (hao)-[:WATCHED]->(film)
WITH DISTINCT hao
CALL elli.assign({targetNodes: hao, nodeLabels: 'ExampleViewer', through: 'ExampleFilm', communityProperty: 'segment'})
YIELD node, communityId
SET node.segment = communityId
RETURN node.name AS viewer, communityId;
// => viewer, communityId
// => "Hao", 1

// A target is judged without its own value, which shows who is misfiled.
MATCH (bo:ExampleViewer {name: 'Bo'}) SET bo.segment = 1;

MATCH (viewer:ExampleViewer)
WITH collect(viewer) AS viewers
CALL elli.assign({targetNodes: viewers, nodeLabels: 'ExampleViewer', through: 'ExampleFilm', communityProperty: 'segment'})
YIELD node, communityId
WHERE communityId <> node.segment
RETURN node.name AS viewer, node.segment AS stored, communityId;
// => viewer, stored, communityId
// => "Bo", 1, 0

// Without targets, a few examples classify all others.
MATCH (ana:ExampleViewer {name: 'Ana'}), (eli:ExampleViewer {name: 'Eli'})
SET ana.taste = 'space', eli.taste = 'western';

CALL elli.assign({nodeLabels: 'ExampleViewer', through: 'ExampleFilm', communityProperty: 'taste'})
YIELD node, communityId
WITH node, communityId ORDER BY node.name
RETURN communityId AS taste, collect(node.name) AS viewers
ORDER BY taste;
// => taste, viewers
// => "space", ["Bo", "Cem", "Dee"]
// => "western", ["Flo", "Guy", "Hao"]
