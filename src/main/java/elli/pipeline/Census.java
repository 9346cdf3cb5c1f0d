package elli.pipeline;

import elli.graph.Components;
import elli.graph.NodeProperties;
import elli.graph.PropertyGraph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.search.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The components of the caller's graph, and which of them get clusters: all but isolated members
 * and fragments.
 *
 * @param sizes each component's members. A copy counts in its original's
 * @param described the components that have an edge, a loop or a member with features
 * @param anchored the components of a member whose earlier cluster is kept or pinned
 * @param givenMinSize the size below which a component is a fragment; null if that depends on k
 */
record Census(
    Components components,
    NodeProperties properties,
    int[] sizes,
    BitSet described,
    BitSet anchored,
    @Nullable Integer givenMinSize) {
  /** Refuses a graph that has nothing to cluster. */
  static Census of(PropertyGraph input, Options options, Job job) {
    if (input.memberCount() == 0) {
      throw new ElliException("There are no nodes to cluster. Check what is selected.");
    }
    Components components = Components.find(input.graph(), job);
    long[] seeds = options.keep() == Keep.IDS ? null : options.seeds();
    int[] sizes = new int[components.count()];
    BitSet described = new BitSet();
    BitSet anchored = new BitSet();
    for (int member = 0; member < input.memberCount(); member++) {
      int original = input.original(member);
      int component = components.of()[original];
      sizes[component]++;
      if (components.volumes()[component] > 0 || input.hasFeatures(original)) {
        described.set(component);
      }
      if ((seeds != null && seeds[member] >= 0) || options.isPinned(member)) {
        anchored.set(component);
      }
    }
    if (described.isEmpty()) {
      throw new ElliException(
          "There are no relationships of positive weight between the "
              + Warnings.count(input.memberCount(), "selected node")
              + ", so there is nothing to cluster. Check what is selected.");
    }
    Integer minSize = options.minComponentSize();
    if (minSize == null && (options.objective() == Objective.PAPER || input.hasFeatures())) {
      minSize = 1;
    }
    return new Census(components, input.properties(), sizes, described, anchored, minSize);
  }

  int minComponentSize(int k) {
    if (givenMinSize != null) {
      return givenMinSize;
    }
    return k == Problem.FREE ? Math.min(2, largest()) : Components.fragmentLimit(largest(), k);
  }

  /** Seeds in which an original without an id has that of its first copy with one. */
  long[] withIdsOfCopies(long[] seeds) {
    long[] filled = properties.originals().length == 0 ? seeds : seeds.clone();
    for (int member = 0; member < properties.originals().length; member++) {
      int original = properties.original(member);
      filled[original] = filled[original] < 0 ? seeds[member] : filled[original];
    }
    return filled;
  }

  int largest() {
    return Arrays.stream(sizes).max().orElse(0);
  }

  boolean keeps(int component, int minSize) {
    return anchored.get(component) || (described.get(component) && sizes[component] >= minSize);
  }

  int keptComponents(int minSize) {
    return (int) all().filter(component -> keeps(component, minSize)).count();
  }

  /** The components that have a member. */
  int componentCount() {
    return (int) all().filter(component -> sizes[component] > 0).count();
  }

  /** The members about which nothing is known. */
  int isolated() {
    return all().filter(c -> !described.get(c) && !anchored.get(c)).map(c -> sizes[c]).sum();
  }

  /** The size of each component that is set aside for being small. */
  int[] fragments(int minSize) {
    return described.stream().filter(c -> !keeps(c, minSize)).map(c -> sizes[c]).toArray();
  }

  double setAsideVolume(int minSize) {
    return all().filter(c -> !keeps(c, minSize)).mapToDouble(c -> components.volumes()[c]).sum();
  }

  private IntStream all() {
    return IntStream.range(0, sizes.length);
  }
}
