package elli.pipeline;

import elli.graph.PropertyGraph;
import elli.quality.Scores;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A clustering without the outliers. All members are clustered to find them, and the others once
 * more as if there were none. The scores stay those of the whole graph.
 */
final class Screened implements Amended {
  private final Clustering inner;
  private final double[] outlierScores;

  /** Each member's number in {@link #inner}, or -1 for an outlier. */
  private final int[] places;

  private final Scores scores;
  private final List<Cluster> clusters;
  private final Map<Long, Integer> indexes = new HashMap<>();
  private final int componentCount;
  private final long movedOutliers;

  static Clustering of(PropertyGraph input, Options options, Job job) {
    Options assigning = options.toBuilder().outliers(Outliers.ASSIGN).build();
    Clustering all =
        Elli.clusterMembers(
            () -> input, assigning.toBuilder().includeConfidence(true).build(), job);
    int members = input.memberCount();
    BitSet held = new BitSet();
    IntStream.range(0, members)
        .filter(v -> holds(options, v))
        .map(input::original)
        .forEach(held::set);
    int[] kept =
        IntStream.range(0, input.graph().nodeCount())
            .filter(
                v -> v >= members || held.get(input.original(v)) || !(all.outlierScore(v) > 0.5))
            .toArray();
    return kept.length == input.graph().nodeCount() || !all.didConverge()
        ? all
        : new Screened(input, all, kept, assigning, job);
  }

  private Screened(PropertyGraph input, Clustering all, int[] kept, Options options, Job job) {
    int count = input.memberCount();
    int[] members = Arrays.stream(kept).filter(node -> node < count).toArray();
    places = new int[count];
    Arrays.fill(places, -1);
    IntStream.range(0, members.length).forEach(place -> places[members[place]] = place);
    outlierScores = IntStream.range(0, count).mapToDouble(all::outlierScore).toArray();
    componentCount = all.componentCount();
    int[] originals = Arrays.stream(members).map(v -> places[input.original(v)]).toArray();
    inner =
        Elli.clusterMembers(
            () -> input.induced(kept, job).withCopies(originals), on(members, options), job);
    List<Cluster> found = inner.clusters();
    found.forEach(cluster -> indexes.put(cluster.id(), indexes.size()));
    int[] labels = IntStream.range(0, count).map(this::index).toArray();
    scores = job.stage("scoring", () -> Scores.ofMembers(input, labels, found.size(), job));
    clusters =
        IntStream.range(0, found.size())
            .mapToObj(
                c ->
                    new Cluster(
                        found.get(c).id(),
                        found.get(c).size(),
                        scores.volumes()[c],
                        scores.conductance(c),
                        members[found.get(c).representative()]))
            .toList();
    long[] seeds = options.seeds();
    movedOutliers =
        seeds == null
            ? 0
            : IntStream.range(0, count).filter(v -> places[v] < 0 && seeds[v] >= 0).count();
  }

  /** Whether the member keeps its id, whatever the data says. */
  private static boolean holds(Options options, int member) {
    long[] seeds = options.seeds();
    return options.isPinned(member)
        || (options.keep() == Keep.ALL && seeds != null && seeds[member] >= 0);
  }

  /** The options for a graph of only these members. */
  private static Options on(int[] members, Options options) {
    long[][] seeds =
        Arrays.stream(options.seedLevels())
            .map(level -> Arrays.stream(members).mapToLong(member -> level[member]).toArray())
            .toArray(long[][]::new);
    Options.Builder builder = options.toBuilder();
    if (options.hasPins()) {
      builder.pins(pick(members, options::isPinned));
    }
    return builder
        .seedLevels(seeds)
        .seedRepresentatives(pick(members, options.seedRepresentatives()::get))
        .build();
  }

  private static BitSet pick(int[] members, IntPredicate test) {
    BitSet picked = new BitSet();
    IntStream.range(0, members.length).filter(i -> test.test(members[i])).forEach(picked::set);
    return picked;
  }

  /** The place of a member's cluster in the list, or -1. */
  private int index(int node) {
    Cluster cluster = places[node] < 0 ? null : inner.clusterOf(places[node]);
    return cluster == null ? -1 : indexes.getOrDefault(cluster.id(), -1);
  }

  private int outlierCount() {
    return places.length - inner.nodeCount();
  }

  @Override
  public Clustering computed() {
    return inner;
  }

  @Override
  public int nodeCount() {
    return places.length;
  }

  @Override
  public List<Cluster> clusters() {
    return clusters;
  }

  @Override
  public @Nullable Cluster clusterOf(int node) {
    int index = index(node);
    return index < 0 ? null : clusters.get(index);
  }

  @Override
  public long @Nullable [] path(int node) {
    return places[node] < 0 ? null : inner.path(places[node]);
  }

  @Override
  public @Nullable Long movedCount() {
    Long moved = inner.movedCount();
    return moved == null ? null : moved + movedOutliers;
  }

  @Override
  public double affinity(int node) {
    return places[node] < 0 ? Double.NaN : inner.affinity(places[node]);
  }

  @Override
  public double confidence(int node) {
    return places[node] < 0 ? Double.NaN : inner.confidence(places[node]);
  }

  @Override
  public @Nullable List<Share> memberships(int node) {
    return places[node] < 0 ? null : inner.memberships(places[node]);
  }

  @Override
  public double outlierScore(int node) {
    return outlierScores[node];
  }

  @Override
  public double @Nullable [] embedding(int node) {
    return places[node] < 0 ? null : inner.embedding(places[node]);
  }

  @Override
  public int componentCount() {
    return componentCount;
  }

  @Override
  public int unassignedCount() {
    return inner.unassignedCount() + outlierCount();
  }

  @Override
  public double maxConductance() {
    return scores.maxConductance();
  }

  @Override
  public double meanConductance() {
    return scores.meanConductance();
  }

  @Override
  public double modularity() {
    return scores.modularity();
  }

  @Override
  public List<String> warnings() {
    String own =
        Warnings.format(
            "Set aside %s that no cluster explains.", Warnings.count(outlierCount(), "outlier"));
    return Stream.concat(inner.warnings().stream(), Stream.of(own)).toList();
  }
}
