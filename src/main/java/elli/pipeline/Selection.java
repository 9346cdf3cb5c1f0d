package elli.pipeline;

import elli.graph.Components;
import elli.graph.Graph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nodes that get a cluster: all but the isolated ones and those in fragments.
 *
 * @param nodes the kept nodes in ascending order; node i of {@code graph} is {@code nodes[i]}
 * @param graph the subgraph that they induce
 * @param components the components of the whole graph
 * @param keptComponents how many of these are in {@code graph}
 * @param isolated how many nodes have no edge and no loop
 * @param minComponentSize the size below which a component was set aside
 */
record Selection(
    int[] nodes,
    Graph graph,
    Components components,
    int keptComponents,
    int isolated,
    int minComponentSize) {
  /** A fragment has under a tenth of the nodes of an even share of the largest component. */
  private static final long FRAGMENT_DIVISOR = 10;

  /** Takes hold of a graph that has something to cluster. */
  static HeldGraph hold(Graph graph, Job job) {
    if (graph.nodeCount() == 0) {
      throw new ElliException("There are no nodes to cluster. Check what is selected.");
    }
    if (graph.volume() == 0) {
      throw new ElliException(
          "There are no relationships of positive weight between the "
              + Warnings.count(graph.nodeCount(), "selected node")
              + ", so there is nothing to cluster. Check what is selected.");
    }
    return new HeldGraph(graph, Components.find(graph, job), job);
  }

  /** Selects for {@code k} clusters. */
  static Selection of(HeldGraph graph, int k, Options options) {
    Components components = graph.components();
    int minSize = minComponentSize(components, k, options);
    int[] nodes =
        IntStream.range(0, components.of().length)
            .filter(node -> keeps(components, components.of()[node], minSize))
            .toArray();
    if (nodes.length == 0) {
      throw new ElliException(
          "`minComponentSize` is "
              + minSize
              + ", which sets every node aside: the largest component has "
              + Warnings.count(largest(components), "node")
              + ". Lower it.");
    }
    int isolated = (int) Arrays.stream(components.volumes()).filter(volume -> volume == 0).count();
    int kept = keptComponents(components, k, options);
    return new Selection(nodes, graph.select(nodes), components, kept, isolated, minSize);
  }

  /** How many components a selection for {@code k} clusters keeps. */
  static int keptComponents(Components components, int k, Options options) {
    int minSize = minComponentSize(components, k, options);
    return (int)
        IntStream.range(0, components.count()).filter(c -> keeps(components, c, minSize)).count();
  }

  private static boolean keeps(Components components, int component, int minSize) {
    return components.volumes()[component] > 0 && components.sizes()[component] >= minSize;
  }

  /** The default sets nothing aside unless the largest component alone has over 10·k nodes. */
  private static int minComponentSize(Components components, int k, Options options) {
    Integer given = options.minComponentSize();
    if (given != null) {
      return given;
    }
    if (options.objective() == Objective.PAPER) {
      return 1;
    }
    return fragmentLimit(largest(components), k);
  }

  /** The fewest nodes that are not a fragment beside {@code largest}. */
  static int fragmentLimit(int largest, int k) {
    return (int) ((largest + FRAGMENT_DIVISOR * k - 1) / (FRAGMENT_DIVISOR * k));
  }

  private static int largest(Components components) {
    return IntStream.of(components.sizes()).max().orElse(0);
  }

  /** Refuses a k that the kept nodes cannot fill. */
  void requireRoomFor(int k) {
    if (k <= nodes.length) {
      return;
    }
    String only = "`k` is " + k + ", but there " + (nodes.length == 1 ? "is" : "are") + " only ";
    throw new ElliException(
        only
            + Warnings.count(nodes.length, "node")
            + " to cluster"
            + (nodes.length < totalNodes()
                ? ", with " + (totalNodes() - nodes.length) + " set aside"
                : "")
            + ". Lower `k`"
            + (inFragments() > 0 ? " or `minComponentSize`." : " or select more nodes."));
  }

  double setAsideVolume() {
    return IntStream.range(0, components.count())
        .filter(component -> !keeps(components, component, minComponentSize))
        .mapToDouble(component -> components.volumes()[component])
        .sum();
  }

  int totalNodes() {
    return components.of().length;
  }

  /** How many nodes with an edge or a loop were set aside. */
  int inFragments() {
    return totalNodes() - nodes.length - isolated;
  }
}
