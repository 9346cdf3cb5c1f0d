package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.config.VectorKeys;
import elli.graph.Feature;
import elli.graph.Graph;
import elli.model.Spread;
import elli.neighbors.Metric;
import elli.neighbors.MetricChoice;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.runtime.Job;
import elli.traits.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nearest neighbours of single members under {@code vectorProperty}: from the store's index, or
 * else by a scan.
 */
public final class LocalVectors {
  /** An index is asked for this multiple, since it is approximate and holds unselected nodes. */
  private static final int SURPLUS = 4;

  /** Where so many from an index are too few, the selection is better scanned. */
  private static final int MOST_FETCHED = 4096;

  /** For more members than this, finding the neighbours of all is quicker than a scan for each. */
  private static final int MOST_SCANS = 1000;

  private static final String TYPE = "";

  private record Near(long node, double squaredDistance) {}

  private static final Comparator<Near> NEAREST_FIRST =
      Comparator.comparingDouble(Near::squaredDistance).thenComparingLong(Near::node);

  private final Store store;
  private final Vicinity vicinity;
  private final Config config;
  private final Source source;
  private final LocalRoles roles;
  private final Job job;
  private final LongConsumer reserve;
  private final String property;
  private final VectorColumn column;
  private final int count;
  private final Map<Long, float @Nullable []> held = new HashMap<>();
  private @Nullable Metric metric;
  private @Nullable Optional<Vicinity.VectorIndex> index;
  private @Nullable NodeIds members;
  private float @Nullable [] @Nullable [] all;
  private @Nullable Projection whole;
  private int expected;

  LocalVectors(
      Store store,
      Vicinity vicinity,
      Config config,
      Source source,
      LocalRoles roles,
      Job job,
      LongConsumer reserve) {
    this.store = store;
    this.vicinity = vicinity;
    this.config = config;
    this.source = source;
    this.roles = roles;
    this.job = job;
    this.reserve = reserve;
    property = config.get(Keys.VECTOR_PROPERTY);
    column = new VectorColumn(property);
    count = config.get(VectorKeys.NEIGHBORS);
  }

  /** Says what all members' vectors have shown, and how many members will be asked about. */
  public void expect(Metric chosen, int length, int questions) {
    metric = chosen;
    column.expect(length);
    expected = questions;
  }

  private Metric metric() {
    if (metric == null) {
      MetricChoice choice = new MetricChoice();
      NodeIds some =
          config.has(VectorKeys.METRIC)
              ? NodeIds.NONE
              : config.has(Keys.NODES)
                  ? source.sample(job)
                  : store.sample(roles.labels(), SelectedNodes.SAMPLE_SIZE, job);
      some.ids()
          .filter(node -> roles.of(node) == LocalRoles.Role.MEMBER)
          .mapToObj(this::numbers)
          .filter(Objects::nonNull)
          .forEach(choice::add);
      metric = VectorKeys.options(config, choice.metric()).metric();
    }
    return metric;
  }

  private double @Nullable [] numbers(long node) {
    return column.numbers(vicinity.value(node, property), () -> store.describe(node));
  }

  /** The member's vector, at unit length for cosines; null if it is missing or has no direction. */
  public float @Nullable [] vector(long node) {
    if (!held.containsKey(node)) {
      if (held.size() == MOST_FETCHED) {
        held.clear();
      }
      held.put(node, read(node));
    }
    return held.get(node);
  }

  private float @Nullable [] read(long node) {
    VectorColumn.Values one = column.new Values(1, index -> store.describe(node));
    one.set(0, vicinity.value(node, property));
    return one.take(metric())[0];
  }

  /** Links to the member's nearest neighbours, weighed as edges are. A copy weighs 1. */
  List<Link> nearest(long node) {
    float[] vector = vector(node);
    List<Near> nearest = vector == null ? List.of() : search(node, vector);
    double scale =
        nearest.stream().mapToDouble(near -> Math.sqrt(near.squaredDistance)).average().orElse(0);
    return nearest.stream()
        .map(near -> new Link(near.node, true, TYPE, weight(near.squaredDistance, scale)))
        .filter(link -> link.weight() > 0)
        .toList();
  }

  /** The other end's own scale would take a search, so it is taken to be the same. */
  private double weight(double squaredDistance, double scale) {
    return metric() == Metric.COSINE
        ? 1 - squaredDistance / 2
        : NearestNeighbors.weight(squaredDistance, scale * scale);
  }

  private List<Near> search(long node, float[] vector) {
    if (index == null) {
      index =
          Optional.ofNullable(
              config.get(VectorKeys.SEARCH) == SearchMethod.EXACT
                  ? null
                  : vicinity.vectorIndex(roles.labels(), property, metric(), vector.length));
    }
    for (int wanted = SURPLUS * (count + 1);
        index.isPresent() && wanted <= MOST_FETCHED;
        wanted *= SURPLUS) {
      List<Near> found = best(node, vector, index.get().near(vector, wanted));
      if (found.size() == count) {
        return found;
      }
    }
    return expected > MOST_SCANS ? best(node, vector, joined(node)) : scan(node, vector);
  }

  private List<Near> best(long node, float[] vector, long[] candidates) {
    PriorityQueue<Near> best = new PriorityQueue<>(NEAREST_FIRST.reversed());
    Arrays.stream(candidates)
        .distinct()
        .filter(other -> other != node && roles.of(other) == LocalRoles.Role.MEMBER)
        .forEach(other -> offer(best, other, vector, vector(other)));
    return List.copyOf(best);
  }

  private void offer(PriorityQueue<Near> best, long other, float[] vector, float @Nullable [] its) {
    if (its != null) {
      Near near = new Near(other, Spread.distance(vector, its));
      if (best.size() < count || NEAREST_FIRST.compare(near, best.element()) < 0) {
        best.add(near);
        if (best.size() > count) {
          best.remove();
        }
      }
    }
  }

  /** The first scan keeps nothing, since most calls make only one. The second keeps all vectors. */
  private List<Near> scan(long node, float[] vector) {
    float[] @Nullable [] kept = all;
    boolean isRead = kept != null;
    if (members == null) {
      reserve.accept(2 * NodeIds.bytes(store.countNodes(roles.labels(), job).most()));
      members = source.members(job);
    } else if (kept == null) {
      reserve.accept(Feature.bytes(members.count(), vector.length));
      kept = new float[members.count()][];
      all = kept;
    }
    PriorityQueue<Near> best = new PriorityQueue<>(NEAREST_FIRST.reversed());
    for (int at = 0; at < members.count(); at++) {
      job.checkStop(at);
      float[] other = kept != null && isRead ? kept[at] : read(members.id(at));
      if (kept != null) {
        kept[at] = other;
      }
      offer(best, members.id(at), vector, members.id(at) == node ? null : other);
    }
    return List.copyOf(best);
  }

  /** Those that the whole nearest-neighbour graph joins to the member, or to its original. */
  private long[] joined(long node) {
    if (whole == null) {
      reserve.accept(source.peakBytes(source.extent(job).most()));
      whole = source.read(job, size -> {});
    }
    int member = whole.nodes().indexOf(node);
    if (member < 0) {
      return new long[0];
    }
    Graph graph = whole.graph().graph();
    int original = whole.graph().original(member);
    return IntStream.concat(
            IntStream.of(original),
            Arrays.stream(
                graph.targets(), graph.offsets()[original], graph.offsets()[original + 1]))
        .mapToLong(whole::id)
        .toArray();
  }
}
