package elli.pipeline;

import elli.graph.Groups;
import elli.quality.Overlaps;
import elli.runtime.Job;
import java.util.Arrays;

/** Makes a coarse partition the unions of a fine one's clusters. */
final class Nesting {
  private Nesting() {}

  /**
   * Each fine cluster joins the coarse one that has most of its members. If fewer than {@code
   * least} coarse clusters are left, the fine clusters that fit theirs worst stand alone.
   *
   * @param fine has at least {@code least} clusters
   */
  static int[] around(int[] fine, int[] coarse, int least, Job job) {
    Overlaps table = Overlaps.of(fine, coarse, job);
    int[] parents = new int[table.rowCount()];
    int[] strays = new int[parents.length];
    for (int cluster = 0; cluster < parents.length; cluster++) {
      int cell = table.largestCell(cluster);
      parents[cluster] = table.columns()[cell];
      strays[cluster] =
          Arrays.stream(table.counts(), table.offsets()[cluster], table.offsets()[cluster + 1])
                  .sum()
              - table.counts()[cell];
    }
    System.arraycopy(Groups.renumbered(parents), 0, parents, 0, parents.length);
    int count = Groups.count(parents);
    int[] children = new int[parents.length];
    Arrays.stream(parents).forEach(parent -> children[parent]++);
    for (; count < least; count++) {
      job.checkStop();
      int worst = -1;
      for (int cluster = 0; cluster < parents.length; cluster++) {
        if (children[parents[cluster]] > 1 && (worst < 0 || strays[cluster] > strays[worst])) {
          worst = cluster;
        }
      }
      children[parents[worst]]--;
      parents[worst] = count;
    }
    return Arrays.stream(fine).map(cluster -> parents[cluster]).toArray();
  }
}
