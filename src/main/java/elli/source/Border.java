package elli.source;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Links that leave a set of nodes.
 *
 * @param near each link's end in the set, by its number there
 * @param far the id of its other end
 */
record Border(int[] near, long[] far) {
  /** Finds the links that leave a set of nodes. */
  @FunctionalInterface
  interface Reader {
    void read(NodeIds nodes, Store.NeighborVisitor visitor);

    /** This reader without the links to some nodes. */
    default Reader avoiding(NodeIds hidden) {
      return (nodes, visitor) ->
          read(
              nodes,
              (index, type, other) -> {
                if (hidden.indexOf(other) < 0) {
                  visitor.visit(index, type, other);
                }
              });
    }
  }

  /** A node's labels, sorted. Members and outsiders are of one kind, whatever their labels. */
  record Kind(boolean isMembers, List<String> labels) implements Comparable<Kind> {
    static final Kind MEMBERS = new Kind(true, List.of());

    static Kind of(List<String> labels, Outsiders outsiders) {
      return outsiders.include(labels)
          ? MEMBERS
          : new Kind(false, labels.stream().sorted().toList());
    }

    /** The members' kind comes first. */
    @Override
    public int compareTo(Kind other) {
      return isMembers != other.isMembers
          ? Boolean.compare(other.isMembers, isMembers)
          : Arrays.compare(labels.toArray(String[]::new), other.labels.toArray(String[]::new));
    }
  }

  /** Collects links. */
  static final class Builder {
    private final IntStream.Builder near = IntStream.builder();
    private final LongStream.Builder far = LongStream.builder();

    void add(int index, long other) {
      near.add(index);
      far.add(other);
    }

    Border build() {
      return new Border(near.build().toArray(), far.build().toArray());
    }
  }

  int count() {
    return far.length;
  }

  NodeIds farEnds() {
    return NodeIds.of(far.clone());
  }

  /** Whether two of the set's nodes lead to the same node. */
  boolean converges() {
    NodeIds ends = farEnds();
    int[] firstPlusOne = new int[ends.count()];
    for (int link = 0; link < count(); link++) {
      int end = ends.indexOf(far[link]);
      if (firstPlusOne[end] != 0 && firstPlusOne[end] != near[link] + 1) {
        return true;
      }
      firstPlusOne[end] = near[link] + 1;
    }
    return false;
  }

  /** The links by the kind of their far end, in an order that no store changes. */
  Map<Kind, Border> byKind(Store store, Outsiders outsiders, Job job) {
    NodeIds ends = farEnds();
    Map<Kind, Builder> builders = new HashMap<>();
    Map<List<String>, Builder> byLabels = new HashMap<>();
    Builder[] ofEnd = new Builder[ends.count()];
    store.readLabels(
        ends,
        job,
        (labels, end) ->
            ofEnd[end] =
                byLabels.computeIfAbsent(
                    labels,
                    unseen ->
                        builders.computeIfAbsent(
                            Kind.of(labels, outsiders), none -> new Builder())));
    for (int link = 0; link < count(); link++) {
      Builder own = ofEnd[ends.indexOf(far[link])];
      if (own != null) {
        own.add(near[link], far[link]);
      }
    }
    Map<Kind, Border> borders = new TreeMap<>();
    builders.forEach((kind, builder) -> borders.put(kind, builder.build()));
    return borders;
  }
}
