package elli.neighbors;

import elli.runtime.Job;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A few nodes whose true neighbours are known, to measure an approximate search by. */
final class RecallSample {
  /** Gives a recall near 0.96 a standard error of about 0.005. */
  private static final int SIZE = 256;

  private static final int NODES_PER_PIECE = 8 * Strip.HEIGHT;

  private final int[] sample;
  private final int listed;
  private final long[][] truth;

  /** Compares the sample with all nodes. The search proper learns nothing from it. */
  RecallSample(Space space, int[] nodes, int listed, Job job) {
    this.listed = listed;
    sample = Cells.sample(nodes, SIZE, new SplittableRandom(0));
    int[] places = IntStream.range(0, sample.length).toArray();
    NeighborLists lists = new NeighborLists(sample.length, places, listed, space.metric());
    Columns columns = new Columns(space, sample.length);
    columns.load(sample, 0, sample.length, job);
    Strip[] strips = Strip.forWorkers(space, sample.length, job);
    Strip.Row offer =
        (i, similarities) -> {
          for (int place = 0; place < sample.length; place++) {
            if (similarities[place] >= lists.floor(place) && sample[place] != nodes[i]) {
              lists.offer(place, nodes[i], similarities[place]);
            }
          }
        };
    job.forRanges(
        nodes.length,
        NODES_PER_PIECE,
        (from, to, worker) -> strips[worker].compare(nodes, from, to, columns, offer));
    truth =
        IntStream.of(places).mapToObj(place -> lists.best(place, listed)).toArray(long[][]::new);
  }

  static long peakBytes(int dimensions, int listed) {
    return 2 * NeighborLists.bytes(SIZE, listed)
        + Columns.bytes(SIZE, dimensions)
        + Strip.bytesForWorkers(SIZE);
  }

  /** The share of the true neighbours that are listed. One as similar as the last counts for it. */
  double recall(NeighborLists lists) {
    long found = 0;
    long wanted = 0;
    for (int place = 0; place < sample.length; place++) {
      wanted += truth[place].length;
      for (long key : lists.best(sample[place], listed)) {
        found += NeighborLists.rankOf(key) >= NeighborLists.rankOf(truth[place][0]) ? 1 : 0;
      }
    }
    return wanted == 0 ? 1 : (double) found / wanted;
  }
}
