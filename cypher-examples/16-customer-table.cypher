// Segment customers by what they hold, without any relationship: a category, a flag, a date, a number and a place.
// Nothing needs to be scaled or encoded, and a missing value says nothing.

UNWIND [
  ['Ann', 'free', true, '2026-02-01', 0, 52.52, 13.40], ['Bob', 'free', true, '2026-03-15', 5, 52.50, 13.45],
  ['Cem', 'free', true, '2026-01-20', null, 52.48, 13.35], ['Dee', null, true, '2025-12-05', 9, 52.55, 13.38],
  ['Eva', 'firm', false, '2019-05-01', 900, 48.14, 11.58], ['Fay', 'firm', false, '2018-11-11', 1200, 48.10, 11.50],
  ['Gus', 'firm', true, '2020-01-07', 1000, 48.20, 11.60], ['Hal', 'firm', false, null, 1100, 48.15, 11.55]
] AS row
MERGE (c:ExampleSubscriber {name: row[0]})
SET c.plan = row[1], c.paperless = row[2], c.since = date(row[3]), c.spend = row[4],
  c.home = point({latitude: row[5], longitude: row[6]});

CALL elli.stream({k: 2, nodeLabels: 'ExampleSubscriber',
  featureProperties: ['plan', 'paperless', 'since', 'spend', 'home']})
YIELD node, communityId
WITH communityId, node.name AS name ORDER BY name
WITH communityId, collect(name) AS segment
RETURN segment ORDER BY segment;
// => segment
// => ["Ann", "Bob", "Cem", "Dee"]
// => ["Eva", "Fay", "Gus", "Hal"]
