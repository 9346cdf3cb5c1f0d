package elli.model;

import elli.graph.Graph;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Refinement;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * A graph, or a part of one, whose nodes each stand for some members.
 *
 * @param judged the same edges, with the weights by which the evidence goes; mostly the graph
 *     itself
 * @param sizes the members that each node stands for
 * @param share the part of the whole graph's nodes that it has
 * @param roots how often its evidence takes the square root of each weight
 */
record SizedGraph(Graph graph, Graph judged, int[] sizes, double share, int roots, Job job) {
  /** A cluster is small under this share of an even one. */
  private static final double SMALL = 0.25;

  int nodeCount() {
    return sizes.length;
  }

  long memberCount() {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  /** The members of each cluster. */
  int[] sizesOf(int[] labels, int count) {
    int[] sums = new int[count];
    for (int node = 0; node < labels.length; node++) {
      sums[labels[node]] += sizes[node];
    }
    return sums;
  }

  /** The size below which one of k clusters is small. So is a lone member, where k leaves room. */
  double smallSize(int k) {
    double even = (double) memberCount() / k;
    return Math.max(SMALL * even, Math.min(2, even / 2));
  }

  /** The limits that also rule out a small one of k clusters. */
  SizeLimits withoutSmall(SizeLimits limits, int k) {
    return new SizeLimits(
        Math.max(limits.minSize(), (int) Math.ceil(smallSize(k))), limits.maxSize());
  }

  boolean isWithin(SizeLimits limits, int[] labels) {
    return Arrays.stream(sizesOf(labels, Groups.count(labels))).allMatch(limits::allows);
  }

  boolean hasSmallCluster(int[] labels) {
    int k = Groups.count(labels);
    return Arrays.stream(sizesOf(labels, k)).min().orElseThrow() < smallSize(k);
  }

  /** The part on {@code nodes}, which ascend. */
  SizedGraph induced(int[] nodes) {
    int[] kept = Arrays.stream(nodes).map(node -> sizes[node]).toArray();
    Graph part = graph.induced(nodes, job);
    return new SizedGraph(
        part,
        judged == graph ? part : judged.induced(nodes, job),
        kept,
        share * nodes.length / sizes.length,
        roots,
        job);
  }

  /** Each caller makes its own, so that none is held through an eigensolve. */
  Evidence evidence() {
    return new Evidence(judged, sizes, roots, job);
  }

  /** This graph on the scale of weights of {@code evidence}. */
  SizedGraph scaledAs(Evidence evidence) {
    return new SizedGraph(graph, judged, sizes, share, evidence.roots(), job);
  }

  /** The evidence by the weights that suit these clusters. */
  Evidence evidenceFor(int[] labels) {
    return evidence().temperedFor(labels);
  }

  /** The same, without reading the graph again if the evidence {@code inHand} has its weights. */
  Evidence evidenceFor(int[] labels, Evidence inHand) {
    return inHand.isTempered() ? evidenceFor(labels) : inHand.temperedFor(labels);
  }

  /** The same where there are no clusters yet. */
  Evidence evidenceFor(int k) {
    return evidence().temperedFor(k);
  }

  /** The fewest cycles, and more only in a small graph. */
  Refinement.Length quickSearch() {
    return new Refinement.Length(0, share, 0);
  }

  /** The first search at this effort. */
  Refinement.Length search(Effort effort) {
    return effort == Effort.FAST ? quickSearch() : new Refinement.Length(1, share, 0);
  }

  /** The search that {@link Effort#STRONG} adds to the usual one. */
  Refinement.Length longSearch() {
    return new Refinement.Length(9, 9 * share, 1);
  }
}
