package elli.tools.bolt;

import elli.config.Config;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.sink.NodeState;
import elli.sink.Target;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.tools.bolt.ServerException.Kind;
import elli.tools.store.FetchedNodeData;
import elli.traits.NodeData;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.Neo4jException;

/** A server's database before a write. */
record BoltTarget(Connection connection, BoltStore store) implements Target {
  @Override
  public void read(
      NodeIds nodes, List<String> properties, Job job, ObjIntConsumer<NodeState> visitor) {
    Chunks.read(
        connection,
        nodes.ids().toArray(),
        BoltNodes.states(properties),
        job,
        Function.identity(),
        (row, first) ->
            BoltNodes.visit(row, properties, (state, at) -> visitor.accept(state, first + at)));
  }

  @Override
  public NodeData data(Projection read, Config config, Job job) {
    return new FetchedNodeData(store, read, config, job);
  }

  /** A user who may not list them has only the server's own check. */
  @Override
  public List<Uniqueness> uniqueness() {
    try {
      return connection.read(
          "SHOW CONSTRAINTS YIELD name, type, entityType, labelsOrTypes, properties WHERE"
              + " entityType = 'NODE' AND type =~ '.*(UNIQUENESS|KEY)' RETURN name,"
              + " labelsOrTypes[0], properties",
          Map.of(),
          rows ->
              rows.list(
                  row ->
                      new Uniqueness(
                          row.get(0).asString(),
                          row.get(1).asString(),
                          row.get(2).asList(Value::asString))));
    } catch (ServerException e) {
      if (e.getCause() instanceof Neo4jException cause && Connection.isForbidden(cause)) {
        return List.of();
      }
      throw e;
    }
  }

  @Override
  public RuntimeException violation(String message) {
    return new ServerException(Kind.REFUSED, message, new ElliException(message));
  }
}
