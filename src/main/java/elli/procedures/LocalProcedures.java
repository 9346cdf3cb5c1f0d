package elli.procedures;

import elli.assign.Belonging;
import elli.config.LocalKeys;
import elli.database.DatabaseVicinity;
import elli.database.NodeValues;
import elli.local.Around;
import elli.local.Assign;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Answers for single nodes, at request time. */
public class LocalProcedures extends ProcedureBase {
  /** A row of {@code elli.assign}. A node that nothing ties to a cluster has nulls. */
  public record AssignResult(
      Node node,
      @Nullable Object communityId,
      @Nullable Double confidence,
      @Nullable List<Map<String, Object>> memberships,
      @Nullable Double outlierScore) {}

  /** A row of {@code elli.around}. */
  public record AroundResult(Node node, double score, boolean member) {}

  @NotThreadSafe
  @Procedure(name = "elli.assign", mode = Mode.READ)
  @Description(
      "Places nodes among stored clusters without clustering again, as in CALL"
          + " elli.assign({targetNodes: $newcomer, communityProperty: 'segment'}). Writes nothing.")
  public Stream<AssignResult> assign(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        LocalKeys.ASSIGN,
        run ->
            Assign.rows(run, new ServerSession(database, transaction))
                .mapMulti(
                    (row, rows) -> node(row.node()).map(node -> result(node, row)).forEach(rows)));
  }

  @NotThreadSafe
  @Procedure(name = "elli.around", mode = Mode.READ)
  @Description(
      "Finds the group around some nodes by reading only their surroundings, as in CALL"
          + " elli.around({sourceNodes: $account, nodeLabels: 'Account'}).")
  public Stream<AroundResult> around(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        LocalKeys.AROUND,
        run ->
            Around.rows(run, new DatabaseVicinity(transaction)).stream()
                .flatMap(
                    row ->
                        node(row.node())
                            .map(node -> new AroundResult(node, row.score(), row.isInGroup()))));
  }

  private static AssignResult result(Node node, Assign.Row row) {
    Belonging belonging = row.belonging();
    if (belonging == null) {
      return new AssignResult(node, null, null, null, null);
    }
    List<Object> ids =
        Arrays.stream(belonging.clusters()).mapToObj(row.ids()).map(NodeValues::stored).toList();
    List<Map<String, Object>> memberships =
        IntStream.range(0, ids.size())
            .mapToObj(at -> MembershipResult.membership(ids.get(at), belonging.shares()[at]))
            .toList();
    return new AssignResult(
        node, ids.get(0), belonging.confidence(), memberships, belonging.outlierScore());
  }

  /** A node that has been deleted meanwhile has no row. */
  private Stream<Node> node(long id) {
    return Stream.ofNullable(NodeValues.node(transaction, id));
  }
}
