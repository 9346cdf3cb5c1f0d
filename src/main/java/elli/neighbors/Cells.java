package elli.neighbors;

import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides nodes into small cells of similar ones, by a tree of rough k-means splits. It takes time
 * in n log n, and the cells depend on the seed alone.
 */
final class Cells {
  /** The most parts of one split: one group of the kernel's columns. */
  private static final int BRANCHES = 32;

  /** Nodes for each centre in the sample that places the centres. */
  private static final int SAMPLE = 8;

  private static final int ITERATIONS = 2;

  private static final int NODES_PER_PIECE = 8 * Strip.HEIGHT;

  private final Space space;
  private final int capacity;
  private final long seed;
  private final Strip[] strips;
  private final Job job;

  private Cells(Space space, int capacity, long seed, Job job) {
    this.space = space;
    this.capacity = capacity;
    this.seed = seed;
    this.job = job;
    strips = Strip.forWorkers(space, BRANCHES, job);
  }

  /** Cells of at most {@code capacity} nodes, and about half as many on average. */
  static int[][] of(Space space, int[] nodes, int capacity, long seed, Job job) {
    return new Cells(space, capacity, seed, job).divide(nodes);
  }

  static long peakBytes(long nodes, int dimensions) {
    long workers = Runtime.getRuntime().availableProcessors();
    return 16 * nodes + 4 * workers * Columns.bytes(BRANCHES, dimensions);
  }

  /** The first split shares its nodes among the threads, and after that they share the parts. */
  private int[][] divide(int[] nodes) {
    List<int[]> cells = new ArrayList<>();
    List<int[]> parts = nodes.length > capacity ? split(nodes) : List.of(nodes);
    while (!parts.isEmpty()) {
      parts.stream().filter(part -> part.length <= capacity).forEach(cells::add);
      int[][] large = parts.stream().filter(part -> part.length > capacity).toArray(int[][]::new);
      int[][][] next = new int[large.length][][];
      job.forEach(large.length, (i, worker) -> next[i] = split(large[i]).toArray(int[][]::new));
      parts = Arrays.stream(next).flatMap(Arrays::stream).toList();
    }
    return cells.toArray(int[][]::new);
  }

  private List<int[]> split(int[] nodes) {
    int count = Math.min(BRANCHES, Job.rangeCount(nodes.length, capacity / 2));
    SplittableRandom random =
        new SplittableRandom(seed << 48 ^ (long) nodes.length << 24 ^ nodes[0]);
    int[] sample = sample(nodes, Math.max(count * SAMPLE, nodes.length / 32), random);
    float[][] centres =
        Arrays.stream(sample(sample, count, random))
            .mapToObj(space::vector)
            .toArray(float[][]::new);
    Columns columns = new Columns(space, count);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      columns.load(centres);
      int[][] groups = group(sample, nearest(sample, columns), count);
      Arrays.setAll(centres, c -> groups[c].length == 0 ? centres[c] : centre(groups[c]));
    }
    columns.load(centres);
    List<int[]> parts =
        Arrays.stream(group(nodes, nearest(nodes, columns), count))
            .filter(part -> part.length > 0)
            .toList();
    // Vectors that the centres cannot tell apart must not make the tree deep.
    return parts.stream()
        .flatMap(part -> part.length > nodes.length * 0.9 ? halves(part) : Stream.of(part))
        .toList();
  }

  private static Stream<int[]> halves(int[] nodes) {
    int middle = nodes.length / 2;
    return Stream.of(Arrays.copyOf(nodes, middle), Arrays.copyOfRange(nodes, middle, nodes.length));
  }

  /** One node from each of {@code count} equal stretches, or all if there are fewer. */
  static int[] sample(int[] nodes, int count, SplittableRandom random) {
    long n = nodes.length;
    return count >= n
        ? nodes
        : IntStream.range(0, count)
            .map(i -> nodes[(int) random.nextLong(n * i / count, n * (i + 1) / count)])
            .toArray();
  }

  private int[] nearest(int[] nodes, Columns centres) {
    int[] labels = new int[nodes.length];
    job.forRanges(
        nodes.length,
        NODES_PER_PIECE,
        (from, to, worker) ->
            strips[worker].compare(
                nodes, from, to, centres, (i, row) -> labels[i] = largest(row, centres.count())));
    return labels;
  }

  private static int largest(float[] values, int count) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  private static int[][] group(int[] nodes, int[] labels, int count) {
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    int[][] groups = new int[count][];
    Arrays.setAll(groups, label -> new int[sizes[label]]);
    for (int i = nodes.length - 1; i >= 0; i--) {
      groups[labels[i]][--sizes[labels[i]]] = nodes[i];
    }
    return groups;
  }

  private float[] centre(int[] nodes) {
    job.checkStop();
    float[] sum = new float[space.dimensions()];
    for (int node : nodes) {
      float[] vector = space.vector(node);
      for (int d = 0; d < sum.length; d++) {
        sum[d] += vector[d];
      }
    }
    return space.centre(sum, nodes.length);
  }
}
