package elli.model;

import elli.quality.Overlaps;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Refinement;
import elli.refine.Regrouping;
import elli.refine.SizeLimits;
import java.util.Arrays;

/** Turns what a search found into k clusters that are all of use, and that a resumed run keeps. */
record Finisher(SizedGraph graph) {
  /** Each exchange of clusters gains evidence, so they soon run out. */
  private static final int MAX_EXCHANGES = 4;

  /** Two clusters are nearly the same if they share more than this of the larger. */
  private static final double SAME_SHARE = 0.75;

  /** Decides between partitions of nearly equal evidence, and finishes the one that it takes. */
  Fit decide(Evidence evidence, Fit found, SizeLimits limits) {
    int[] regrouped = Regrouping.of(evidence, found.labels(), limits, graph.share());
    int[] labels = graph.isWithin(limits, regrouped) ? regrouped : found.labels();
    Start paper = found.paper();
    return finish(
        evidence,
        found.withLabels(paper == null ? labels : withTiesBroken(evidence, labels, paper, limits)),
        limits);
  }

  /**
   * The evidence counts only a node's own edges, and the embedding sees further. So where ELLI has
   * nearly the same cluster, a node in doubt is where ELLI put it.
   */
  private int[] withTiesBroken(Evidence evidence, int[] labels, Start start, SizeLimits limits) {
    Overlaps table = Overlaps.of(start.labels(), labels, graph.job());
    int[] startSizes = Groups.sizes(start.labels(), table.rowCount());
    int[] sizes = Groups.sizes(labels, table.columnCount());
    int[] same = new int[table.rowCount()];
    for (int row = 0; row < same.length; row++) {
      int cell = table.largestCell(row);
      int cluster = table.columns()[cell];
      int larger = Math.max(startSizes[row], sizes[cluster]);
      same[row] = table.counts()[cell] > SAME_SHARE * larger ? cluster : -1;
    }
    int[] others = Arrays.stream(start.labels()).map(label -> same[label]).toArray();
    return Refinement.ofCommunities(evidence, graph.job()).breakTies(labels, others, limits);
  }

  /** In a graph of fewer than k communities, the search spends the rest on a few nodes each. */
  Fit finish(Evidence evidence, Fit frame, SizeLimits limits) {
    int k = Groups.count(frame.labels());
    int[] paid = withoutScraps(evidence, frame.labels(), limits);
    if (Groups.count(paid) == k) {
      return frame.withLabels(settled(evidence, frame.labels(), limits), 0);
    }
    // A split that pays may have a small side, unless that wears away to one node.
    Fit fit = regrown(evidence, frame.withLabels(paid), k, limits, limits);
    return Arrays.stream(graph.sizesOf(fit.labels(), k)).allMatch(size -> size > 1)
        ? fit
        : regrown(evidence, frame.withLabels(paid), k, graph.withoutSmall(limits, k), limits);
  }

  private int[] withoutScraps(Evidence evidence, int[] labels, SizeLimits limits) {
    return graph.hasSmallCluster(labels)
        ? evidence.sceptical().withoutScraps(labels, graph.smallSize(Groups.count(labels)), limits)
        : labels;
  }

  private Fit regrown(Evidence evidence, Fit fewer, int k, SizeLimits sides, SizeLimits limits) {
    Splits splits = new Splits(graph.scaledAs(evidence), fewer.labels(), sides);
    int spareCount = splits.growTo(k);
    return fewer.withLabels(settled(evidence, splits.labels(), limits), spareCount);
  }

  /** The partition that {@link GraphModel#resume} would leave as it is. */
  int[] settled(Evidence evidence, int[] start, SizeLimits limits) {
    int[] labels = start;
    for (int round = 0; ; round++) {
      Evidence suited = graph.evidenceFor(labels, evidence);
      int[] still =
          Refinement.ofCommunities(suited, graph.job())
              .settle(labels, labels, limits, Integer.MAX_VALUE);
      // A part of a graph is never resumed by itself.
      boolean isLast = round == MAX_EXCHANGES || graph.share() < 1;
      labels = isLast ? still : Resumption.exchange(graph, suited, still, limits);
      if (Arrays.equals(labels, still)) {
        return labels;
      }
    }
  }
}
