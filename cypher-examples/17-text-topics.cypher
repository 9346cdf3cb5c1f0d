// Group tickets by their words, and name each topic by the words that set it apart.

UNWIND range(1, 30) AS number
WITH number, [
  ['My invoice is wrong', 'Charged twice on the invoice', 'Please correct my invoice, I was charged too much'],
  ['My parcel is late', 'The courier lost the parcel', 'Please ask the courier where my parcel is']
][number % 2][number % 3] AS body
MERGE (t:ExampleTicket {number: number})
SET t.body = body;

CALL elli.write({k: 2, nodeLabels: 'ExampleTicket', textProperties: 'body', writeProperty: 'topic'})
YIELD communityCount
RETURN communityCount;
// => communityCount
// => 2

CALL elli.summary({nodeLabels: 'ExampleTicket', textProperties: 'body', communityProperty: 'topic'})
YIELD size, traits
RETURN traits[0].value AS word, size ORDER BY word;
// => word, size
// => "invoice", 15
// => "parcel", 15
