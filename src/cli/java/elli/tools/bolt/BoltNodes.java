package elli.tools.bolt;

import elli.config.CypherValues;
import elli.sink.NodeAccess;
import elli.sink.NodeState;
import elli.sink.Tie;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;

/** A server's nodes in one write transaction. */
record BoltNodes(TransactionContext transaction) implements NodeAccess {
  /**
   * A value that ELLI could have written comes whole. Of a text or a vector that is in the way, the
   * start is enough.
   */
  private static final String VALUE =
      "CASE WHEN n.%1$s IS :: STRING THEN left(n.%1$s, 100) WHEN n.%1$s IS :: LIST<ANY> THEN"
          + " n.%1$s[..100] ELSE n.%1$s END";

  private static final String STORED_TIE = "MATCH ()-[r]->() WHERE id(r) = tie[0] ";

  /** What follows {@link Cypher#EACH_NODE} to give the row that {@link #visit} takes. */
  static String states(List<String> properties) {
    return properties.stream()
        .map(property -> VALUE.formatted(Cypher.name(property)))
        .collect(Collectors.joining(", ", "RETURN collect([i, labels(n), ", "])"));
  }

  /** Visits each node of the row with its position. */
  static void visit(Record row, List<String> properties, ObjIntConsumer<NodeState> visitor) {
    for (Value node : row.get(0).values()) {
      visitor.accept(
          new NodeState(node.get(1).asList(Value::asString), values(node, 2, properties)),
          node.get(0).asInt());
    }
  }

  /** The properties that have a value, in a list that has them from {@code first} on. */
  private static Map<String, Object> values(Value list, int first, List<String> properties) {
    Map<String, Object> values = new HashMap<>();
    for (int at = 0; at < properties.size(); at++) {
      if (!list.get(first + at).isNull()) {
        values.put(properties.get(at), list.get(first + at).asObject());
      }
    }
    return values;
  }

  @Override
  public List<@Nullable NodeState> read(long[] ids, List<String> properties) {
    List<@Nullable NodeState> states = new ArrayList<>(Collections.nCopies(ids.length, null));
    visit(
        transaction.run(Cypher.EACH_NODE + states(properties), Map.of("ids", ids)).single(),
        properties,
        (state, position) -> states.set(position, state));
    return states;
  }

  /**
   * Cypher has no clause for a lock, but takes one to set no property. Setting a value to itself
   * would not do: it is read before the lock, and undoes the change that was waited for.
   */
  @Override
  public void lock(long[] ids) {
    transaction.run(Cypher.EACH_NODE + "SET n += {}", Map.of("ids", ids)).consume();
  }

  /** The members of a cluster share their values, which are sent once. */
  @Override
  public void set(long[] ids, List<Map<String, @Nullable Object>> values) {
    Map<Map<String, @Nullable Object>, Integer> distinct = new LinkedHashMap<>();
    int[] which =
        values.stream()
            .mapToInt(each -> distinct.computeIfAbsent(withLists(each), unused -> distinct.size()))
            .toArray();
    transaction
        .run(
            Cypher.EACH_NODE + "SET n += $values[$which[i]]",
            Map.of("ids", ids, "which", which, "values", new ArrayList<>(distinct.keySet())))
        .consume();
  }

  @Override
  public long[] labelled(String label) {
    return ids(transaction.run("MATCH (n:" + Cypher.name(label) + ") RETURN id(n)"));
  }

  private static long[] ids(Result rows) {
    return rows.stream().mapToLong(row -> row.get(0).asLong()).toArray();
  }

  @Override
  public long[] create(List<String> labels, List<Map<String, Object>> values) {
    return ids(
        transaction.run(
            "UNWIND range(0, size($values) - 1) AS i CREATE (n:%s) SET n = $values[i] RETURN id(n) ORDER BY i"
                .formatted(labels.stream().map(Cypher::name).collect(Collectors.joining(":"))),
            Map.of("values", values)));
  }

  @Override
  public List<Tie> ties(long[] ids, String type, List<String> properties) {
    String query =
        "MATCH (n)-[r:%s]->(m) RETURN collect([id(r), id(n), id(m), [key IN $keys | r[key]]])"
            .formatted(Cypher.name(type));
    return transaction
        .run(Cypher.EACH_NODE + query, Map.of("ids", ids, "keys", properties))
        .single()
        .get(0)
        .asList(
            tie ->
                new Tie(
                    tie.get(0).asLong(),
                    tie.get(1).asLong(),
                    tie.get(2).asLong(),
                    values(tie.get(3), 0, properties)));
  }

  @Override
  public void tie(String type, List<Tie> ties) {
    forEach(
        ties,
        "MATCH (n) WHERE id(n) = tie[1] MATCH (m) WHERE id(m) = tie[2] CREATE (n)-[r:%s]->(m) SET r = tie[3]"
            .formatted(Cypher.name(type)));
  }

  @Override
  public void update(List<Tie> ties) {
    forEach(ties, STORED_TIE + "SET r += tie[3]");
  }

  @Override
  public void untie(List<Tie> ties) {
    forEach(ties, STORED_TIE + "DELETE r");
  }

  private void forEach(List<Tie> ties, String rest) {
    if (!ties.isEmpty()) {
      List<List<Object>> rows =
          ties.stream().map(tie -> List.of(tie.id(), tie.from(), tie.to(), tie.values())).toList();
      transaction.run("UNWIND $ties AS tie " + rest, Map.of("ties", rows)).consume();
    }
  }

  /** Lists compare by their items, and arrays do not. */
  private static Map<String, @Nullable Object> withLists(Map<String, @Nullable Object> values) {
    Map<String, @Nullable Object> copy = new HashMap<>(values);
    copy.replaceAll(
        (name, value) ->
            value != null && CypherValues.isList(value) ? CypherValues.asList(value) : value);
    return copy;
  }
}
