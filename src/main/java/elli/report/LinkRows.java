package elli.report;

import elli.runtime.Job;
import elli.traits.NodeData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of {@code elli.links} that a page holds for one level: the heaviest of all, and a few
 * for each cluster.
 *
 * @param rows each has the two clusters' ranks, the weight, the lift and the bridges
 * @param counts for each cluster on the page, the clusters that it is linked to
 * @param total the level's linked pairs
 */
record LinkRows(List<Object> rows, int[] counts, int total) {
  private static final int HEAVIEST = 10_000;
  private static final int OF_EACH = 5;

  /** Bridges are brought onto the page for so many links. The others name those that are there. */
  private static final int BRIDGED = 200;

  /** Boxed numbers, list slots and their text. */
  private static final int ROW_BYTES = 700;

  /** A map entry for a cluster's id. */
  private static final int ID_BYTES = 64;

  static LinkRows of(Roster roster, NodeData data, Cast cast, Texts texts, Job job) {
    Communities communities = roster.communities();
    texts.reserve(
        Links.peakBytes(roster.graph().nodeCount()) + (long) ID_BYTES * communities.count());
    Map<Object, Integer> ranks = new HashMap<>();
    for (int cluster = 0; cluster < roster.count(); cluster++) {
      ranks.put(communities.ids().get(roster.group(cluster)), cluster);
    }
    List<Object> rows = new ArrayList<>();
    int[] counts = new int[roster.count()];
    int[] total = {0};
    Links.of(communities, job, texts::reserve)
        .forEachOrdered(
            link -> {
              job.checkStop(total[0]++);
              int source = ranks.getOrDefault(link.source(), -1);
              int target = ranks.getOrDefault(link.target(), -1);
              int place = Math.min(next(counts, source), next(counts, target));
              if (source >= 0 && target >= 0 && (rows.size() < HEAVIEST || place < OF_EACH)) {
                texts.reserve(ROW_BYTES);
                List<Integer> bridges =
                    link.bridges().stream()
                        .filter(node -> rows.size() < BRIDGED ? data.mayShow(node) : cast.has(node))
                        .toList();
                rows.add(
                    List.of(
                        source,
                        target,
                        link.weight(),
                        (float) link.lift(),
                        cast.positions(bridges)));
              }
            });
    return new LinkRows(rows, counts, total[0]);
  }

  private static int next(int[] counts, int cluster) {
    return cluster < 0 ? 0 : counts[cluster]++;
  }
}
