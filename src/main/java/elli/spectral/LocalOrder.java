package elli.spectral;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order of the nodes in which a sparse product finds its operands in the cache, and each thread
 * finds them among its own rows.
 *
 * <p>It is a rough clustering. Cells grow breadth-first from scattered seeds, a few majority votes
 * pull them onto the graph's communities, and strongly linked cells are put side by side.
 */
final class LocalOrder {
  /** Labels fit in a byte, so that those of a million nodes stay in the second-level cache. */
  private static final int MAX_CELLS = 128;

  /** A smaller cell gains nothing: a panel of this many rows fits in the first-level cache. */
  private static final int MIN_CELL = 512;

  private static final int VOTES = 3;

  /** A node asks at most about this many of its neighbours. */
  private static final int SAMPLE = 24;

  /** Within this many rows the order is by degree, so that the processor predicts a row's end. */
  private static final int WINDOW = 256;

  private static final byte UNSEEN = -1;

  private final int[] offsets;
  private final int[] targets;
  private final int n;
  private final int cells;
  private final Job job;

  private LocalOrder(Graph graph, Job job) {
    this.offsets = graph.offsets();
    this.targets = graph.targets();
    this.n = graph.nodeCount();
    this.cells = Math.max(1, Math.min(MAX_CELLS, n / MIN_CELL));
    this.job = job;
  }

  /**
   * The order, and the clustering that it follows.
   *
   * @param nodes each row's node
   * @param cells each node's cell
   */
  record Layout(int[] nodes, byte[] cells) {}

  static Layout of(Graph graph, Job job) {
    return new LocalOrder(graph, job).order();
  }

  private Layout order() {
    byte[] labels = new byte[n];
    int[] visited = grow(labels);
    for (int round = 0; round < VOTES && cells > 1; round++) {
      labels = vote(labels);
    }
    int[] sizes = new int[cells];
    for (byte label : labels) {
      sizes[label]++;
    }
    int[] cursors = new int[cells];
    int start = 0;
    for (int cell : chain(links(labels), sizes)) {
      cursors[cell] = start;
      start += sizes[cell];
    }
    int[] order = new int[n];
    for (int node : visited) {
      order[cursors[labels[node]]++] = node;
    }
    job.forRanges(n, WINDOW, (from, to, worker) -> sortByDegree(order, from, to));
    return new Layout(order, labels);
  }

  /** Labels each node with its nearest seed, and returns the nodes in the order of the search. */
  private int[] grow(byte[] labels) {
    Arrays.fill(labels, UNSEEN);
    int[] queue = new int[n];
    int tail = 0;
    for (int cell = 0; cell < cells; cell++) {
      queue[tail] = (int) ((long) n * cell / cells);
      labels[queue[tail++]] = (byte) cell;
    }
    int root = 0;
    for (int head = 0; tail < n; head++) {
      if (head % WINDOW == 0) {
        job.checkStop();
      }
      if (head == tail) {
        while (labels[root] != UNSEEN) {
          root++;
        }
        labels[root] = (byte) ((long) root * cells / n);
        queue[tail++] = root;
      }
      // When most nodes wait in the queue, it is quicker to ask the few that remain.
      if (tail - head > n - tail) {
        tail = adopt(labels, queue, tail);
      }
      byte label = labels[queue[head]];
      for (int entry = offsets[queue[head]], end = offsets[queue[head] + 1]; entry < end; entry++) {
        if (labels[targets[entry]] == UNSEEN) {
          labels[targets[entry]] = label;
          queue[tail++] = targets[entry];
        }
      }
    }
    return queue;
  }

  /** Gives each node that is left the label of a neighbour, or failing that any label. */
  private int adopt(byte[] labels, int[] queue, int from) {
    int tail = from;
    for (int node = 0; node < n; node++) {
      if (node % WINDOW == 0) {
        job.checkStop();
      }
      if (labels[node] == UNSEEN) {
        byte label = UNSEEN;
        for (int entry = offsets[node]; entry < offsets[node + 1] && label == UNSEEN; entry++) {
          label = labels[targets[entry]];
        }
        labels[node] = label == UNSEEN ? (byte) ((long) node * cells / n) : label;
        queue[tail++] = node;
      }
    }
    return tail;
  }

  /** Every node takes the label that is most common among its neighbours. */
  private byte[] vote(byte[] labels) {
    byte[] winners = new byte[n];
    job.forRanges(
        n,
        8 * WINDOW,
        (from, to, worker) -> {
          // A count belongs to the node whose number is in its upper bits, so none is ever cleared.
          int[] counts = new int[cells];
          for (int node = from; node < to; node++) {
            int base = (node - from + 1) << Byte.SIZE;
            int best = base << Byte.SIZE | labels[node];
            counts[labels[node]] = base;
            int end = offsets[node + 1];
            int stride = stride(end - offsets[node]);
            for (int entry = offsets[node]; entry < end; entry = advance(entry, stride, end)) {
              int label = labels[targets[entry]];
              int count = Math.max(counts[label], base) + 1;
              counts[label] = count;
              // Ties go to another label at each node, or the highest would flood the graph.
              best = Math.max(best, count << Byte.SIZE | ((label ^ node) & Byte.MAX_VALUE));
            }
            winners[node] =
                best >> Byte.SIZE == base ? labels[node] : (byte) ((best ^ node) & Byte.MAX_VALUE);
          }
        });
    return winners;
  }

  /** How far apart the sampled entries of a row lie. */
  static int stride(int length) {
    return 1 + length / (2 * SAMPLE) * 2;
  }

  /** The next sampled entry, or the row's end, beyond which an int may overflow. */
  static int advance(int entry, int stride, int end) {
    return entry + Math.min(stride, end - entry);
  }

  /** How many edges join each two cells, from a sample of the nodes. */
  private int[][] links(byte[] labels) {
    int[][] links = new int[cells][cells];
    for (int node = 0; node < n; node += 1 + n / (cells * WINDOW)) {
      int end = offsets[node + 1];
      int stride = stride(end - offsets[node]);
      for (int entry = offsets[node]; entry < end; entry = advance(entry, stride, end)) {
        links[labels[node]][labels[targets[entry]]]++;
      }
    }
    return links;
  }

  /** The cells in a line, each the one most drawn to those just before it. */
  private int[] chain(int[][] links, int[] sizes) {
    int[] line = IntStream.range(0, cells).toArray();
    double[] pull = new double[cells];
    for (int placed = 1; placed < cells; placed++) {
      int best = placed;
      for (int i = placed; i < cells; i++) {
        pull[line[i]] =
            0.9 * pull[line[i]] + links[line[i]][line[placed - 1]] / (sizes[line[i]] + 1.0);
        best = pull[line[i]] > pull[line[best]] ? i : best;
      }
      int chosen = line[best];
      line[best] = line[placed];
      line[placed] = chosen;
    }
    return line;
  }

  private void sortByDegree(int[] order, int from, int to) {
    long[] keys = new long[to - from];
    for (int i = 0; i < keys.length; i++) {
      int node = order[from + i];
      keys[i] = (long) (offsets[node + 1] - offsets[node]) << Integer.SIZE | node;
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      order[from + i] = (int) keys[i];
    }
  }
}
