package elli.procedures;

import elli.config.LocalKeys;
import elli.database.DatabaseVicinity;
import elli.database.NodeValues;
import elli.local.Around;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Answers for single nodes, at request time. */
public class LocalProcedures extends ProcedureBase {
  /** A row of {@code elli.around}. */
  public record AroundResult(Node node, double score, boolean member) {}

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

  /** A node that has been deleted meanwhile has no row. */
  private Stream<Node> node(long id) {
    return Stream.ofNullable(NodeValues.node(transaction, id));
  }
}
