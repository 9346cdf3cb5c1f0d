package elli.traits;

import elli.graph.Graph;
import elli.runtime.Job;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the traits of clusters. Samples suggest a few candidates for each cluster, a census counts
 * those exactly, and a test keeps the ones that chance does not explain. Time is linear in the
 * members and their relationships, and memory does not depend on how many values there are.
 */
final class Miner {
  /** A trait of fewer of the members whose label goes with its key does not describe a cluster. */
  static final double MIN_SHARE = 0.2;

  /** A trait is this many times as common as in the other clusters, so not nearly universal. */
  static final double MIN_FACTOR = 1.5;

  /** Bounds on the traits that random clusters get, on average: each of them, and all together. */
  private static final double FALSE_TRAITS_EACH = 0.05;

  private static final double FALSE_TRAITS_IN_ALL = 0.25;

  /** A range's ends are fitted to the cluster, which is worth about this many further tests. */
  private static final int RANGE_TESTS = 40;

  /** Sample sizes. A fact of a fifth of the members is all but sure to show twice in the least. */
  private static final int LEAST_SAMPLE = 48;

  private static final int CLUSTER_SAMPLE = 400;
  private static final int BACKGROUND_SAMPLE = 2500;

  /** The steps after which samples stop growing, in all; reading a member's properties is ten. */
  private static final int SAMPLING_STEPS = 1 << 19;

  private static final int MEMBER_STEPS = 10;

  /** A candidate, its fact and its entries in the census. */
  private static final int CANDIDATE_BYTES = 400;

  /**
   * A trait, before its neighbour has a caption.
   *
   * @param wasClusteredOn whether it is a feature, a word or a connecting node
   */
  record Finding(Candidate candidate, Contingency table, double lift, boolean wasClusteredOn) {
    Fact fact() {
      return candidate.fact;
    }
  }

  /**
   * For each cluster, its traits in no order, and the members that have each label.
   *
   * @param claims the claim that a cluster's members have one of its traits
   */
  record Mined(
      List<List<Finding>> findings,
      List<Map<String, Long>> labels,
      Function<Phrase, Claim> claims) {}

  private final int nodeCount;
  private final int memberCount;
  private final NodeData data;
  private final TraitKeys keys;
  private final Job job;
  private final Allowance allowance;
  private final Surroundings reach;

  Miner(Graph graph, int memberCount, NodeData data, TraitKeys keys, Job job, Allowance allowance) {
    this.nodeCount = graph.nodeCount();
    this.memberCount = memberCount;
    this.data = data;
    this.keys = keys;
    this.job = job;
    this.allowance = allowance;
    this.reach = new Surroundings(graph, memberCount, data, job, allowance);
  }

  Mined mine(Membership clusters) {
    List<List<Finding>> findings = new ArrayList<>();
    IntStream.range(0, clusters.count()).forEach(cluster -> findings.add(new ArrayList<>(0)));
    int[] members = IntStream.range(0, memberCount).filter(m -> clusters.of()[m] >= 0).toArray();
    int[] starts = new int[clusters.count() + 1];
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      starts[cluster + 1] = starts[cluster] + clusters.size(cluster);
    }
    try (FactCounts background =
        sample(members, 0, members.length, BACKGROUND_SAMPLE, SAMPLING_STEPS)) {
      List<Candidate> candidates = candidates(clusters, members, starts, background);
      HolderCounts census = new HolderCounts(candidates, clusters, memberCount, keys, allowance);
      census.count(data, reach, job);
      double limit = Math.min(FALSE_TRAITS_EACH, FALSE_TRAITS_IN_ALL / clusters.count());
      for (Candidate each : candidates) {
        job.checkStop();
        Contingency table =
            new Contingency(each.inside, clusters.size(each.cluster), each.holders, members.length);
        double lift = table.share() * memberCount / (each.holders + each.unassignedHolders);
        if (table.share() >= each.leastShare
            && lift > 1
            && table.exceedsTheRest(MIN_FACTOR)
            && table.chance() * tests(each.fact, table, background) <= limit) {
          findings.get(each.cluster).add(new Finding(each, table, lift, wasClusteredOn(each.fact)));
        }
      }
      return new Mined(
          findings,
          census.labels(),
          phrase -> {
            job.checkStop();
            Candidate own = phrase.finding().candidate();
            int size = clusters.size(own.cluster);
            Extent extent =
                census.extent(own, IntBuffer.wrap(members).slice(starts[own.cluster], size));
            return Claim.of(List.of(List.of(phrase)), extent, size, members.length);
          });
    }
  }

  private boolean wasClusteredOn(Fact fact) {
    return fact.value() instanceof Fact.Neighbor neighbor
        ? neighbor.node() < nodeCount
        : keys.wasClusteredOn(fact.key());
  }

  /**
   * The factor of a weighted Bonferroni correction. Each key has an equal part of the allowed
   * error, and shares it among its values by their frequency, so distinct values need no counting.
   */
  private static double tests(Fact fact, Contingency table, FactCounts background) {
    double values = background.perMember(fact.key()) * table.total() / table.holders();
    boolean fitted = fact.value() instanceof Range range && !range.isPoint();
    return Math.max(1, background.keyCount()) * Math.max(1, values) * (fitted ? RANGE_TESTS : 1);
  }

  /** Overwrites {@code members} with the same members, cluster by cluster. */
  private List<Candidate> candidates(
      Membership clusters, int[] members, int[] starts, FactCounts background) {
    int[] next = Arrays.copyOf(starts, clusters.count());
    for (int member = 0; member < memberCount; member++) {
      if (clusters.of()[member] >= 0) {
        members[next[clusters.of()[member]]++] = member;
      }
    }
    Scout scout = new Scout(background, members.length, keys, this::wasClusteredOn);
    List<Candidate> candidates = new ArrayList<>();
    for (int cluster = 0; cluster < next.length; cluster++) {
      int size = clusters.size(cluster);
      if (size < 2) {
        continue;
      }
      int steps = SAMPLING_STEPS / next.length;
      try (FactCounts sample = sample(members, next[cluster] - size, size, CLUSTER_SAMPLE, steps)) {
        int bit = 1;
        for (Fact fact : scout.suggest(sample, size)) {
          if (!isConductance(fact, clusters.scores().conductance(cluster))) {
            allowance.take(CANDIDATE_BYTES);
            candidates.add(new Candidate(fact, cluster, bit, MIN_SHARE * sample.scope(fact.key())));
            bit <<= 1;
          }
        }
      }
    }
    return candidates;
  }

  /** Recognizes the written conductance, under whatever name. */
  private static boolean isConductance(Fact fact, double conductance) {
    return conductance != Math.rint(conductance)
        && fact.value().equals(new Range(conductance, conductance, false));
  }

  /**
   * Counts the facts of random ones of {@code size} members that start at {@code from}, and
   * reorders them.
   */
  private FactCounts sample(int[] members, int from, int size, int most, int steps) {
    FactCounts counts = new FactCounts(allowance);
    SplittableRandom random = new SplittableRandom(size);
    long end = reach.steps() + steps;
    for (int i = 0; i < Math.min(size, most); i++) {
      if (i >= LEAST_SAMPLE && reach.steps() + (long) MEMBER_STEPS * i > end) {
        break;
      }
      int drawn = from + random.nextInt(i, size);
      int member = members[drawn];
      members[drawn] = members[from + i];
      members[from + i] = member;
      counts.start(member, data.labels(member));
      Map<String, Object> properties = data.properties(member);
      properties.forEach(
          (key, value) -> {
            if (keys.allows(key, value, properties.keySet())) {
              Values.read(key, value, keys, counts);
            }
          });
      if (keys.followsAny()) {
        reach.from(
            member,
            fact -> {
              if (keys.follows(fact.key())) {
                counts.add(fact);
              }
            });
      }
    }
    return counts;
  }
}
