package elli.graph;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Collects relationships into a {@link Graph}. Neither their order nor their directions change a
 * bit of the result. Not thread-safe.
 */
public final class GraphBuilder {
  /** Relationships per chunk: small enough for the collector to move, and nothing is regrown. */
  private static final int CHUNK = 1 << 14;

  private final int nodeCount;
  private final Aggregation aggregation;
  private final List<Chunk> chunks = new ArrayList<>();
  private Chunk last = new Chunk();
  private int relationshipCount;
  private boolean weighted;
  private TypeNames names = new TypeNames();

  private static final class Chunk {
    private final int[] ends = new int[2 * CHUNK];
    private double @Nullable [] weights;

    /** Null while all are of the first type. */
    private int @Nullable [] types;

    private int size;
  }

  /** A builder that sums the weights of parallel relationships. */
  public GraphBuilder(int nodeCount) {
    this(nodeCount, Aggregation.SUM);
  }

  public GraphBuilder(int nodeCount, Aggregation aggregation) {
    if (nodeCount < 0 || nodeCount > Graph.MAX_NODES) {
      throw new ElliException(
          String.format(
              Locale.ROOT, "A graph has 0 to %,d nodes, not %,d.", Graph.MAX_NODES, nodeCount));
    }
    this.nodeCount = nodeCount;
    this.aggregation = aggregation;
  }

  /** The most heap that collecting and building take, the finished graph included. */
  public static long peakBytes(long nodes, long relationships, boolean weighted) {
    // Chunks and rows together; or, without weights, the rows and the weights that merging makes.
    return 32 * nodes + relationships * (weighted ? 40 : 24) + 32L * CHUNK;
  }

  /** Adds a relationship of weight 1. */
  public GraphBuilder add(int source, int target) {
    return add(source, target, 1);
  }

  /** Adds a relationship. One of weight zero is no edge. */
  public GraphBuilder add(int source, int target, double weight) {
    return add(source, target, weight, "");
  }

  /** Adds a relationship of a type. Each type counts for what it says about the clusters. */
  public GraphBuilder add(int source, int target, double weight, String type) {
    check(source, target, weight);
    if (weight == 0) {
      return this;
    }
    if (last.size == CHUNK) {
      chunks.add(last);
      last = new Chunk();
    }
    if (weight != 1 && last.weights == null) {
      last.weights = new double[CHUNK];
      Arrays.fill(last.weights, 1);
      weighted = true;
    }
    if (last.weights != null) {
      last.weights[last.size] = weight;
    }
    int number = names.count(type);
    if (number > 0) {
      last.types = last.types == null ? new int[CHUNK] : last.types;
      last.types[last.size] = number;
    }
    last.ends[2 * last.size] = source;
    last.ends[2 * last.size + 1] = target;
    last.size++;
    relationshipCount++;
    return this;
  }

  private void check(int source, int target, double weight) {
    if (source < 0 || source >= nodeCount || target < 0 || target >= nodeCount) {
      throw new ElliException(
          "Edge " + source + "-" + target + " names a node outside 0 to " + (nodeCount - 1) + ".");
    }
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw new ElliException(
          "Edge "
              + source
              + "-"
              + target
              + " has weight "
              + weight
              + ". Weights must be finite and non-negative.");
    }
    if (relationshipCount == Graph.MAX_RELATIONSHIPS) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "The graph has over %,d relationships, which is the limit. Select fewer.",
              Graph.MAX_RELATIONSHIPS));
    }
  }

  /** Builds the graph and empties the builder. */
  public Graph build(Job job) {
    chunks.add(last);
    int[] offsets = new int[nodeCount + 1];
    for (Chunk chunk : chunks) {
      job.checkStop();
      for (int i = 0; i < 2 * chunk.size; i += 2) {
        offsets[chunk.ends[i] + 1]++;
        offsets[chunk.ends[i + 1] + 1] += chunk.ends[i] == chunk.ends[i + 1] ? 0 : 1;
      }
    }
    for (int node = 0; node < nodeCount; node++) {
      offsets[node + 1] += offsets[node];
    }
    RawRows rows = new RawRows(offsets, weighted, names.types());
    int[] ranks = names.ranks();
    for (Chunk chunk : chunks) {
      job.checkStop();
      for (int i = 0; i < chunk.size; i++) {
        rows.put(
            chunk.ends[2 * i],
            chunk.ends[2 * i + 1],
            chunk.weights == null ? 1 : chunk.weights[i],
            ranks[chunk.types == null ? 0 : chunk.types[i]]);
      }
    }
    chunks.clear();
    last = new Chunk();
    relationshipCount = 0;
    weighted = false;
    names = new TypeNames();
    return rows.merge(aggregation, job);
  }
}
