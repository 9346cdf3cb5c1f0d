package elli.pipeline;

import elli.graph.Components;
import elli.graph.NodeProperties;
import elli.graph.PropertyGraph;
import elli.model.Model;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.search.Problem;
import elli.search.SizeLimits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The members that get a cluster, with the nodes that connect them.
 *
 * @param members their numbers in the caller's graph, ascending and without copies
 * @param sizes the members that each stands for, itself and its copies
 * @param input the subgraph of their components; its node i is {@code members[i]}
 * @param minComponentSize the size below which a component was set aside
 */
record Selection(
    int[] members, int[] sizes, PropertyGraph input, Census census, int minComponentSize) {
  /** Selects for {@code k} clusters. */
  static Selection of(HeldGraph graph, Census census, int k, Job job) {
    Components components = census.components();
    NodeProperties properties = census.properties();
    int minSize = census.minComponentSize(k);
    int[] nodes =
        IntStream.range(0, components.of().length)
            .filter(node -> census.keeps(components.of()[node], minSize))
            .toArray();
    if (nodes.length == 0) {
      throw new ElliException(
          "`minComponentSize` is "
              + minSize
              + ", which sets every node aside: the largest component has "
              + Warnings.count(census.largest(), "node")
              + ". Lower it.");
    }
    PropertyGraph input = properties.on(graph.select(nodes), nodes, job);
    int[] members = input.hasConnectingNodes() ? Arrays.copyOf(nodes, input.memberCount()) : nodes;
    int[] sizes = new int[members.length];
    Arrays.fill(sizes, 1);
    for (int member = 0; member < properties.originals().length; member++) {
      int original = properties.original(member);
      int place = original == member ? -1 : Arrays.binarySearch(members, original);
      if (place >= 0) {
        sizes[place]++;
      }
    }
    return new Selection(members, sizes, input, census, minSize);
  }

  /** The members that get a cluster, copies included. */
  long memberCount() {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  boolean hasWeights() {
    return input.data().weights() != null;
  }

  /** What each member adds to the size of its cluster, with its copies. */
  private double[] loads() {
    NodeProperties all = census.properties();
    double[] weights = all.data().weights();
    if (weights == null) {
      return Arrays.stream(sizes).asDoubleStream().toArray();
    }
    double[] loads = new double[members.length];
    for (int member = 0; member < weights.length; member++) {
      int place = Arrays.binarySearch(members, all.original(member));
      if (place >= 0) {
        loads[place] += weights[member];
      }
    }
    return loads;
  }

  /** The sum of all clusters' sizes. */
  double load() {
    return Arrays.stream(loads()).sum();
  }

  /** The size limits in words. */
  String describe(SizeLimits limits) {
    return hasWeights()
        ? Warnings.format("a weight of %d to %d", limits.minSize(), limits.maxSize())
        : Warnings.describe(limits);
  }

  /** The members of each cluster, copies included. */
  int[] sizesOf(int[] labels, int count) {
    int[] sums = new int[count];
    for (int member = 0; member < labels.length; member++) {
      sums[labels[member]] += sizes[member];
    }
    return sums;
  }

  /** The members as terms of the cost. */
  Model model(Options options, Job job) {
    double[] copies = loads();
    boolean ofVectors = options.ofVectors() && options.objective() != Objective.PAPER;
    return Model.of(input, copies, options.hasLimits(), options.featureWeight(), ofVectors, job);
  }

  int keptComponents() {
    return census.keptComponents(minComponentSize);
  }

  /** Refuses a k that the members cannot fill, or not within the limits. */
  void requireRoomFor(int k, SizeLimits limits) {
    long setAside = census.properties().memberCount() - memberCount();
    if (k > members.length) {
      throw new ElliException(
          Warnings.format(
              "`k` is %d, but there %s only %s to cluster%s. Lower `k`%s",
              k,
              members.length == 1 ? "is" : "are",
              Warnings.count(
                  members.length, members.length < memberCount() ? "distinct vector" : "node"),
              setAside > 0 ? ", with " + setAside + " set aside" : "",
              census.fragments(minComponentSize).length > 0
                  ? " or `minComponentSize`."
                  : " or select more nodes."));
    }
    int fewest = limits.fewestClusters(load());
    int most = limits.mostClusters(load());
    if (k == Problem.FREE ? fewest > most : k < fewest || k > most) {
      throw new ElliException(
          Warnings.format(
              "%s do not fit into %s of %s. %s",
              Warnings.count(memberCount(), "node")
                  + (hasWeights() ? Warnings.format(", which weigh %s in all,", load()) : ""),
              k == Problem.FREE ? "clusters" : Warnings.count(k, "cluster"),
              describe(limits),
              fewest > most
                  ? "No k meets these limits, so widen them."
                  : "These limits need a `k` from " + fewest + " to " + most + "."));
    }
    double largest = Arrays.stream(loads()).max().orElseThrow();
    if (largest > limits.maxSize()) {
      throw new ElliException(
          Warnings.format(
              hasWeights()
                  ? "One node weighs %s, but `maxClusterSize` is %d. Raise it."
                  : "%.0f nodes have the same vector and so share a cluster, but `maxClusterSize`"
                      + " is %d. Raise it, or select one node of each vector.",
              largest,
              limits.maxSize()));
    }
  }
}
