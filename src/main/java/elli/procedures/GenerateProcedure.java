package elli.procedures;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.synthetic.BlockGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** {@code elli.generate}: stores the paper's synthetic graph, in the caller's transaction. */
public final class GenerateProcedure extends ProcedureBase {
  private static final int MAX_NODES = 1_000_000;

  /** Enough for the paper's 10,000 nodes. */
  private static final int MAX_RELATIONSHIPS = 50_000_000;

  /** The most heap that Neo4j takes for a new node and its property, until it has committed. */
  private static final int NODE_BYTES = 2900;

  /** The same for a relationship. */
  private static final int RELATIONSHIP_BYTES = 1900;

  private static final Key<List<Long>> SIZES = Key.of("sizes", GenerateProcedure::parseSizes);
  private static final Key<Double> DELTA = Key.number("delta").withDefault(0.1);
  private static final Key<String> NODE_LABEL = Key.text("nodeLabel").withDefault("Synthetic");
  private static final Key<String> TYPE = Key.text("relationshipType").withDefault("LINK");

  /** The row of {@code elli.generate}. {@code maxConductance} is that of the planted blocks. */
  public record GenerateResult(
      long nodeCount,
      long relationshipCount,
      long blockCount,
      double maxConductance,
      List<String> warnings,
      long writeMillis,
      Map<String, @Nullable Object> configuration) {}

  @NotThreadSafe
  @Procedure(name = "elli.generate", mode = Mode.WRITE)
  @Description(
      "Stores a random graph with planted blocks of the given sizes. Nodes get their `block`, and"
          + " relationships a `weight`; `delta`, from 0 to 2, blurs the blocks.")
  public Stream<GenerateResult> generate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        List.of(SIZES, DELTA, Keys.RANDOM_SEED, NODE_LABEL, TYPE),
        run -> Stream.of(generate(run)));
  }

  private GenerateResult generate(Run run) {
    Config config = run.config();
    int[] sizes = config.get(SIZES).stream().mapToInt(Long::intValue).toArray();
    long nodes = Arrays.stream(sizes).asLongStream().sum();
    long relationships = BlockGraph.edgeCount(sizes, config.get(DELTA));
    requireWithinLimits(nodes, relationships);
    BlockGraph graph = new BlockGraph(sizes, config.get(DELTA), config.get(Keys.RANDOM_SEED));
    Label label = Label.label(name(config, NODE_LABEL));
    RelationshipType type = RelationshipType.withName(name(config, TYPE));
    long bytes = NODE_BYTES * nodes + RELATIONSHIP_BYTES * relationships;
    run.reserve(bytes, "choose smaller `sizes`");
    run.handOver(bytes);
    List<String> warnings = warnings(label);
    Job job = run.job();
    double maxConductance = job.stage("scoring", () -> graph.maxConductance(job));
    long start = run.elapsedMillis();
    long written = job.stage("write", () -> store(graph, label, type, relationships, job));
    return new GenerateResult(
        nodes,
        written,
        sizes.length,
        maxConductance,
        warnings,
        run.elapsedMillis() - start,
        run.configuration());
  }

  /** Creates one relationship for each joined pair, and returns their number. */
  private long store(BlockGraph graph, Label label, RelationshipType type, long total, Job job) {
    Node[] nodes = new Node[graph.nodeCount()];
    for (int node = 0; node < nodes.length; node++) {
      job.checkStop();
      nodes[node] = transaction.createNode(label);
      nodes[node].setProperty("block", (long) graph.block(node));
    }
    long written = 0;
    for (int node = 0; node < nodes.length; node++) {
      job.checkStop();
      for (int other = node + 1; other < graph.neighborsEnd(node); other++) {
        nodes[node]
            .createRelationshipTo(nodes[other], type)
            .setProperty("weight", graph.weight(node, other));
        written++;
      }
      job.progress((double) written / Math.max(1, total));
    }
    return written;
  }

  private List<String> warnings(Label label) {
    try (ResourceIterator<Node> earlier = transaction.findNodes(label)) {
      return earlier.hasNext()
          ? List.of(
              "Other nodes already had the label `%s`, so it now selects them too. Set `nodeLabel`"
                      .formatted(label.name())
                  + " to keep graphs apart.")
          : List.of();
    }
  }

  private static String name(Config config, Key<String> key) {
    if (config.get(key).equals(Keys.ALL)) {
      throw Key.mismatch(key.name(), "a name and not the wildcard", Keys.ALL);
    }
    return config.get(key);
  }

  private static void requireWithinLimits(long nodes, long relationships) {
    if (nodes > MAX_NODES || relationships > MAX_RELATIONSHIPS) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "`sizes` give %,d nodes and %,d relationships, but the limits are %,d and %,d. Unless"
                  + " `delta` is 0, every pair of nodes is joined. Choose smaller `sizes`.",
              nodes,
              relationships,
              MAX_NODES,
              MAX_RELATIONSHIPS));
    }
  }

  private static List<Long> parseSizes(Object value) {
    List<Long> sizes = new ArrayList<>();
    for (Object item : CypherValues.asList(value)) {
      long size = item instanceof Number n && CypherValues.isInteger(n) ? n.longValue() : 0;
      if (size < 1 || size > MAX_NODES || sizes.size() == MAX_NODES) {
        throw Key.mismatch(
            "sizes", "a list of positive integers that add up to at most 1,000,000", value);
      }
      sizes.add(size);
    }
    return sizes;
  }
}
