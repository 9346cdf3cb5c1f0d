package elli.around;

import elli.search.Nats;
import elli.search.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Grows a set from some sources, by the node that is most tied to it, and finds the size at which
 * it is a group: where the share of a node's weight that stays inside peaks. It reads the set and a
 * part of its border, so the time follows from the group and not from the graph.
 */
public final class Growth {
  /** A tie to a source counts so many times, which keeps the group around the sources. */
  private static final double SOURCE_TIE = 3;

  /** Added to a set's size, or its logarithm rises so fast that a small ring ends halfway. */
  private static final double SIZE_OFFSET = 3;

  /** A group keeps this share of its edges inside, beyond those that any connected set has. */
  private static final double LEAST_CLOSURE = 0.2;

  /** A peak stands once the set has grown to this multiple of its size without a higher one. */
  private static final double PATIENCE = 1.5;

  /** And by so many nodes more. */
  private static final int LEAST_PATIENCE = 3;

  /** A node that is not read yet is hoped to have this share of the set's mean degree. */
  private static final double HOPED_DEGREE = 0.5;

  /** The connecting nodes that the set may take for each member that it may have. */
  private static final int CONNECTING_PER_MEMBER = 20;

  private static final int CLOSENESS_SWEEPS = 5;

  /**
   * A member near the sources.
   *
   * @param score from 0.5 up in the group, and below that outside
   */
  public record Row(long node, double score, boolean isInGroup) {}

  /** A node that the set has, or is tied to. */
  private static final class Spot {
    final long node;
    @Nullable Edges edges;
    boolean isIn;
    boolean isSource;

    /** The weight and the number of the set's edges to it. */
    double tie;

    int tieCount;

    /** That weight, with the sources' counted more. */
    double pull;

    double closeness;

    /** Its last offer, which outdates the others. */
    int offers;

    Spot(long node) {
      this.node = node;
    }
  }

  private record Offer(Spot spot, int number, double key) implements Comparable<Offer> {
    @Override
    public int compareTo(Offer other) {
      return key != other.key
          ? Double.compare(other.key, key)
          : Long.compare(spot.node, other.spot.node);
    }
  }

  /** The first {@code size} nodes of the set. A closed one has enough cycles to be a group. */
  private record Peak(int size, double height, boolean isClosed) {
    boolean beats(Peak other) {
      return isClosed != other.isClosed ? isClosed : height > other.height;
    }
  }

  private final LongFunction<Edges> graph;
  private final int sources;
  private final Map<Long, Spot> spots = new HashMap<>();
  private final PriorityQueue<Offer> border = new PriorityQueue<>();
  private final List<Spot> set = new ArrayList<>();
  private int members;
  private double volume;

  /** The sum of the shares of their weight that stay inside: over the set, and over the sources. */
  private double shares;

  private double sourceShares;
  private double entries;
  private double insideEntries;

  private Growth(LongFunction<Edges> graph, int sources) {
    this.graph = graph;
    this.sources = sources;
  }

  /**
   * The group's members, and then the next best until there are {@code topK}, by falling score.
   *
   * @param graph is asked once for each node that is read
   * @param sources distinct members, at least one and at most {@code maxSize}
   */
  public static List<Row> around(LongFunction<Edges> graph, long[] sources, int maxSize, int topK) {
    Growth growth = new Growth(graph, sources.length);
    for (long source : sources) {
      growth.add(growth.spot(source));
    }
    int size = growth.findGroup(maxSize);
    boolean grows = true;
    while (grows) {
      grows = growth.grow(topK);
    }
    return growth.rows(size, topK);
  }

  /** The size of the set at its best peak. */
  private int findGroup(int maxSize) {
    Peak best = peak();
    while (!(best.isClosed && set.size() >= PATIENCE * best.size + LEAST_PATIENCE)
        && grow(maxSize)) {
      Peak peak = peak();
      best = peak.beats(best) ? peak : best;
    }
    // A set that nothing leaves is a group, even if it is a tree.
    Peak last = peak();
    return !best.isClosed && border.isEmpty() ? last.size : best.size;
  }

  /**
   * The mean share grows with any set, so it is divided by the size's logarithm. And a set that
   * lacks most of the sources' neighbours is somebody else's group.
   */
  private Peak peak() {
    double tree = 2.0 * (set.size() - sources);
    return new Peak(
        set.size(),
        shares / set.size() * Math.sqrt(sourceShares) / Nats.log(set.size() + SIZE_OFFSET),
        members > 1 && shares > 0 && insideEntries - tree >= LEAST_CLOSURE * (entries - tree));
  }

  /** Adds the best node of the border, unless there is none or the set has {@code most} members. */
  private boolean grow(int most) {
    while (members < most
        && set.size() < (1L + CONNECTING_PER_MEMBER) * most
        && !border.isEmpty()) {
      Offer offer = border.remove();
      Spot spot = offer.spot;
      if (!spot.isIn && offer.number == spot.offers) {
        if (spot.edges != null) {
          add(spot);
          return true;
        }
        edges(spot);
        offer(spot);
      }
    }
    return false;
  }

  private Spot spot(long node) {
    return spots.computeIfAbsent(node, Spot::new);
  }

  private Edges edges(Spot spot) {
    if (spot.edges == null) {
      spot.edges = graph.apply(spot.node);
    }
    return spot.edges;
  }

  /** The key is the cosine between the node's edges and the set, but for a common factor. */
  private void offer(Spot spot) {
    double degree = spot.edges == null ? HOPED_DEGREE * volume / set.size() : spot.edges.degree();
    border.add(new Offer(spot, ++spot.offers, spot.pull / Math.sqrt(Math.max(spot.tie, degree))));
  }

  private void add(Spot spot) {
    Edges edges = edges(spot);
    spot.isSource = set.size() < sources;
    double factor = spot.isSource ? SOURCE_TIE : 1;
    spot.isIn = true;
    set.add(spot);
    members += edges.isMember() ? 1 : 0;
    volume += edges.degree();
    insideEntries += spot.tieCount;
    double listed = 0;
    for (int at = 0; at < edges.ends().length; at++) {
      Spot other = spot(edges.ends()[at]);
      double weight = edges.weights()[at];
      listed += weight;
      if (other.isIn) {
        keepInside(spot, weight);
        keepInside(other, weight);
        insideEntries++;
      } else {
        other.tie += weight;
        other.tieCount++;
        other.pull += factor * weight;
        offer(other);
      }
    }
    entries += listed > 0 ? edges.ends().length * (edges.degree() / listed) : 0;
  }

  private void keepInside(Spot end, double weight) {
    double share = weight / Math.max(weight, edges(end).degree());
    shares += share;
    sourceShares += end.isSource ? share : 0;
  }

  /**
   * A node's closeness is the chance that a damped walk from it reaches a source within the set.
   */
  private void findCloseness() {
    set.subList(0, sources).forEach(source -> source.closeness = 1);
    List<Spot> others = set.subList(sources, set.size());
    Spot[][] ends = new Spot[others.size()][];
    Arrays.setAll(
        ends,
        at ->
            Arrays.stream(edges(others.get(at)).ends()).mapToObj(this::spot).toArray(Spot[]::new));
    for (int sweep = 0; sweep < CLOSENESS_SWEEPS; sweep++) {
      for (int node = 0; node < ends.length; node++) {
        Edges edges = edges(others.get(node));
        double sum = 0;
        for (int at = 0; at < ends[node].length; at++) {
          sum += edges.weights()[at] * ends[node][at].closeness;
        }
        others.get(node).closeness = sum > 0 ? Settings.DAMPING * sum / edges.degree() : 0;
      }
    }
  }

  private List<Row> rows(int groupSize, int topK) {
    findCloseness();
    List<Row> rows = new ArrayList<>();
    int inGroup = 0;
    for (int at = 0; at < set.size(); at++) {
      Spot spot = set.get(at);
      if (edges(spot).isMember()) {
        boolean isInGroup = at < groupSize;
        rows.add(new Row(spot.node, (spot.closeness + (isInGroup ? 1 : 0)) / 2, isInGroup));
        inGroup += isInGroup ? 1 : 0;
      }
    }
    rows.sort(Comparator.comparingDouble(row -> -row.score));
    return rows.subList(0, Math.min(rows.size(), Math.max(inGroup, topK)));
  }
}
