package elli.source;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.NegativeWeights;
import elli.config.WeightMeaning;
import elli.graph.Aggregation;
import elli.runtime.Job;
import elli.source.LocalRoles.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The graph that a {@link Source} would read, a node at a time. One call's thread uses it. */
public final class LocalGraph {
  /**
   * A node's edges.
   *
   * @param listed by rising node
   * @param unlisted about the weight of those that a hub's sample leaves out
   */
  public record Links(List<Link> listed, double unlisted) {}

  private static final Comparator<Link> ORDER =
      Comparator.comparingLong(Link::node).thenComparing(link -> link.weight() < 0);

  /** So many scales are kept. */
  private static final int MOST_SCALES = 1 << 16;

  private final Store store;
  private final Vicinity vicinity;
  private final Config config;
  private final Job job;
  private final LocalRoles roles;
  private final Store.Filter filter;
  private final boolean repels;
  private final boolean areDistances;
  private final @Nullable Map<Long, List<Link>> pairs;
  private final @Nullable LocalVectors vectors;
  private final Map<Long, Double> scales = new HashMap<>();

  /** Checks the {@link Keys#STORED_GRAPH} keys. {@code reserve} is asked for what it holds. */
  public LocalGraph(Store store, Vicinity vicinity, Config config, Job job, LongConsumer reserve) {
    this.store = store;
    this.vicinity = vicinity;
    this.config = config;
    this.job = job;
    Source source = Source.of(store, config);
    reserve.accept(source.argumentBytes());
    roles = new LocalRoles(store, vicinity, config, source, job);
    filter = Names.filter(store, config);
    repels = config.get(Keys.NEGATIVE_WEIGHTS) == NegativeWeights.REPEL;
    areDistances = config.get(Keys.WEIGHT_MEANING) == WeightMeaning.DISTANCE;
    pairs = source instanceof PairSource given ? given.byEnd(job) : null;
    vectors =
        config.has(Keys.VECTOR_PROPERTY)
            ? new LocalVectors(store, vicinity, config, source, roles, job, reserve)
            : null;
  }

  /** The ids of the nodes that {@code key} lists, each once. All must be members. */
  public long[] members(Key<List<?>> key) {
    IntFunction<String> place = at -> "`" + key.name() + "[" + at + "]`";
    long[] ids = store.resolve(config.get(key), place, job);
    for (int at = 0; at < ids.length; at++) {
      job.checkStop(at);
      roles.requireMember(ids[at], place.apply(at));
    }
    return Arrays.stream(ids).distinct().toArray();
  }

  public boolean isMember(long node) {
    return roles.of(node) == Role.MEMBER;
  }

  /** Whether there can be connecting nodes. */
  public boolean mayConnect() {
    return config.has(Keys.THROUGH);
  }

  /** Null without {@code vectorProperty}. */
  public @Nullable LocalVectors vectors() {
    return vectors;
  }

  /** The node's labels; none if it has been deleted. */
  public List<String> labels(long node) {
    return Objects.requireNonNullElse(vicinity.labels(node), List.of());
  }

  public @Nullable Object value(long node, String property) {
    return vicinity.value(node, property);
  }

  /** As {@link Store#describe}. */
  public String describe(long node) {
    return store.describe(node);
  }

  /** A node's edges. Of more than {@code limit} relationships of a type, it reads a sample. */
  public Links links(long node, int limit) {
    job.checkStop();
    if (vectors != null) {
      return new Links(vectors.nearest(node).stream().sorted(ORDER).toList(), 0);
    }
    Links links = edges(node, limit);
    return areDistances ? toStrengths(links, limit) : links;
  }

  private Links edges(long node, int limit) {
    List<Link> found = new ArrayList<>();
    double[] unlisted = {0};
    Vicinity.Visitor keeping =
        (other, type, weight, standsFor) -> {
          boolean isEdge = weight > 0 || (weight < 0 ? repels : areDistances);
          Role role = isEdge && other != node ? roles.of(other) : Role.OUTSIDE;
          if (role != Role.OUTSIDE) {
            double kept = areDistances ? Math.max(weight, Distances.TOUCHING) : weight;
            found.add(new Link(other, role == Role.MEMBER, type, kept));
            unlisted[0] += (standsFor - 1) * (areDistances ? 1 : Math.max(0, weight));
          }
        };
    if (pairs == null) {
      vicinity.relationships(
          node,
          filter,
          limit,
          other -> other != node && roles.of(other) != Role.OUTSIDE,
          job,
          keeping);
    } else {
      pairs
          .getOrDefault(node, List.of())
          .forEach(pair -> keeping.visit(pair.node(), pair.type(), pair.weight(), 1));
    }
    found.sort(ORDER);
    Aggregation aggregation = EdgeSource.aggregation(config);
    for (int from = 0, to = 0; aggregation != Aggregation.SUM && from < found.size(); from = to) {
      while (to < found.size() && ORDER.compare(found.get(from), found.get(to)) == 0) {
        to++;
      }
      aggregate(found.subList(from, to), aggregation);
    }
    return new Links(found, unlisted[0]);
  }

  /** Gives parallel links their shares of the edge's weight. */
  private static void aggregate(List<Link> parallel, Aggregation aggregation) {
    double[] weights = parallel.stream().mapToDouble(link -> Math.abs(link.weight())).toArray();
    double factor =
        Arrays.stream(weights).reduce(aggregation::combine).orElseThrow()
            / Arrays.stream(weights).sum();
    parallel.replaceAll(link -> link.withWeight(factor * link.weight()));
  }

  private Links toStrengths(Links links, int limit) {
    Map<Long, Double> distances = totals(links);
    double own = scale(distances);
    List<Link> strengths = new ArrayList<>();
    for (Link link : links.listed()) {
      if (scales.size() == MOST_SCALES) {
        scales.clear();
      }
      double other = scales.computeIfAbsent(link.node(), end -> scale(totals(edges(end, limit))));
      double distance = distances.getOrDefault(link.node(), link.weight());
      strengths.add(
          link.withWeight(Distances.strength(distance, own, other) * link.weight() / distance));
    }
    return new Links(strengths, links.unlisted());
  }

  private static Map<Long, Double> totals(Links links) {
    Map<Long, Double> totals = new HashMap<>();
    links.listed().forEach(link -> totals.merge(link.node(), link.weight(), Double::sum));
    return totals;
  }

  private static double scale(Map<Long, Double> distances) {
    return Distances.scale(distances.values().stream().mapToDouble(Double::doubleValue));
  }
}
