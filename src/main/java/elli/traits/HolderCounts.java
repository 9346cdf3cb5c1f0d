package elli.traits;

import elli.runtime.Job;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts each cluster's labels and the holders of all candidates exactly: labels and properties in
 * one pass over the members, and the holders of a neighbour by walking back from it.
 */
final class HolderCounts implements NodeData.MemberVisitor, Values.Visitor {
  /** The candidates for one fact, by cluster, and the fact's holders. */
  private final class Holders {
    final Map<Integer, Candidate> candidates = new HashMap<>();
    final BitSet answers = new BitSet(0);
    int assigned;
    int unassigned;
    int last = -1;

    void add(int member, int cluster) {
      if (member == last) {
        return;
      }
      last = member;
      assigned += cluster < 0 ? 0 : 1;
      unassigned += cluster < 0 ? 1 : 0;
      Candidate own = candidates.get(cluster);
      if (own != null) {
        own.inside++;
        held[member] |= own.bit;
      }
      if (poll.placeOf(member) >= 0) {
        if (answers.isEmpty()) {
          allowance.take(Poll.ANSWER_BYTES);
        }
        answers.set(poll.placeOf(member));
      }
    }

    void finish() {
      for (Candidate candidate : candidates.values()) {
        candidate.holders = assigned;
        candidate.unassignedHolders = unassigned;
      }
    }
  }

  /** The ranges of one property, and a histogram with a border at each of their ends. */
  private final class Histogram {
    final Map<Integer, List<Candidate>> candidates = new HashMap<>();
    final double[] borders;
    final int[] assigned;
    final int[] unassigned;
    final double[] answers = new double[poll.size()];

    Histogram(List<Candidate> all) {
      allowance.take((long) Double.BYTES * answers.length);
      Arrays.fill(answers, Double.NaN);
      all.forEach(
          each -> candidates.computeIfAbsent(each.cluster, absent -> new ArrayList<>()).add(each));
      borders =
          all.stream()
              .map(Histogram::range)
              .flatMapToDouble(range -> DoubleStream.of(Math.nextDown(range.low()), range.high()))
              .sorted()
              .toArray();
      assigned = new int[borders.length + 1];
      unassigned = new int[borders.length + 1];
    }

    static Range range(Candidate candidate) {
      return (Range) candidate.fact.value();
    }

    void add(double value, int cluster) {
      (cluster < 0 ? unassigned : assigned)[Numbers.countBelow(borders, value)]++;
      for (Candidate own : candidates.getOrDefault(cluster, List.of())) {
        if (range(own).contains(value)) {
          own.inside++;
          held[member] |= own.bit;
        }
      }
      if (poll.placeOf(member) >= 0) {
        answers[poll.placeOf(member)] = value;
      }
    }

    void finish() {
      for (int bin = 1; bin < assigned.length; bin++) {
        assigned[bin] += assigned[bin - 1];
        unassigned[bin] += unassigned[bin - 1];
      }
      for (List<Candidate> own : candidates.values()) {
        for (Candidate candidate : own) {
          int before = Numbers.countBelow(borders, Math.nextDown(range(candidate).low()));
          int last = Numbers.countBelow(borders, range(candidate).high());
          candidate.holders = assigned[last] - assigned[before];
          candidate.unassignedHolders = unassigned[last] - unassigned[before];
        }
      }
    }
  }

  private static final int LABEL_BYTES = 200;

  private final int[] clusterOf;
  private final Map<Fact, Holders> facts = new HashMap<>();
  private final Map<String, Histogram> histograms = new HashMap<>();
  private final List<Map<String, long[]>> labels = new ArrayList<>();
  private final TraitKeys traitKeys;
  private final Allowance allowance;
  private final Poll poll;

  /** For each member, the bits of its cluster's candidates that it has. */
  private final int[] held;

  private int member;

  HolderCounts(
      List<Candidate> candidates,
      Membership clusters,
      int memberCount,
      TraitKeys traitKeys,
      Allowance allowance) {
    this.poll = new Poll(clusters.of(), memberCount);
    this.held = new int[memberCount];
    this.traitKeys = traitKeys;
    this.clusterOf = clusters.of();
    this.allowance = allowance;
    IntStream.range(0, clusters.count()).forEach(cluster -> labels.add(new HashMap<>(2)));
    Map<String, List<Candidate>> ranges = new HashMap<>();
    for (Candidate candidate : candidates) {
      if (candidate.fact.value() instanceof Range) {
        ranges.computeIfAbsent(candidate.fact.key(), absent -> new ArrayList<>()).add(candidate);
      } else {
        Holders holders = facts.computeIfAbsent(candidate.fact, absent -> new Holders());
        holders.candidates.put(candidate.cluster, candidate);
      }
    }
    ranges.forEach((key, own) -> histograms.put(key, new Histogram(own)));
  }

  /** Fills in the counts of every candidate. */
  void count(NodeData data, Surroundings reach, Job job) {
    int memberCount = held.length;
    List<String> keys =
        Stream.concat(
                histograms.keySet().stream(),
                facts.keySet().stream()
                    .filter(fact -> !(fact.value() instanceof Fact.Neighbor))
                    .map(Fact::key))
            .distinct()
            .toList();
    for (int from = 0; from < memberCount; from += Job.GRAIN) {
      job.checkStop();
      job.progress(0.2 + 0.7 * from / memberCount);
      data.scan(from, Math.min(memberCount, from + Job.GRAIN), keys, this);
    }
    facts.forEach(
        (fact, holders) -> {
          job.checkStop();
          if (fact.value() instanceof Fact.Neighbor neighbor) {
            reach.to(neighbor.node(), fact.key(), each -> holders.add(each, clusterOf[each]));
          }
          holders.finish();
        });
    histograms.values().forEach(Histogram::finish);
  }

  /** The holders of a counted candidate, whose cluster's members are {@code own}. */
  Extent extent(Candidate candidate, IntBuffer own) {
    BitSet inside = new BitSet(own.limit());
    for (int at = 0; at < own.limit(); at++) {
      inside.set(at, (held[own.get(at)] & candidate.bit) != 0);
    }
    return new Extent(
        inside,
        poll.outside(candidate.cluster, answers(candidate.fact)),
        candidate.holders - candidate.inside,
        poll.unaskedShare());
  }

  private BitSet answers(Fact fact) {
    if (!(fact.value() instanceof Range range)) {
      return Objects.requireNonNull(facts.get(fact)).answers;
    }
    double[] values = Objects.requireNonNull(histograms.get(fact.key())).answers;
    BitSet answers = new BitSet();
    IntStream.range(0, values.length)
        .filter(at -> range.contains(values[at]))
        .forEach(answers::set);
    return answers;
  }

  /** How many members of each cluster have each label. */
  List<Map<String, Long>> labels() {
    List<Map<String, Long>> counts = new ArrayList<>();
    for (Map<String, long[]> own : labels) {
      Map<String, Long> sorted = new TreeMap<>();
      own.forEach((label, count) -> sorted.put(label, count[0]));
      counts.add(sorted);
    }
    return counts;
  }

  @Override
  public void member(int next, List<String> itsLabels) {
    member = next;
    for (int i = 0; clusterOf[member] >= 0 && i < itsLabels.size(); i++) {
      if (labels.get(clusterOf[member])
              .computeIfAbsent(itsLabels.get(i), absent -> new long[1])[0]++
          == 0) {
        allowance.take(LABEL_BYTES);
      }
    }
  }

  @Override
  public void property(String key, Object value) {
    Values.read(key, value, traitKeys, this);
  }

  @Override
  public void category(String key, Object value) {
    Holders holders = facts.get(new Fact(key, value));
    if (holders != null) {
      holders.add(member, clusterOf[member]);
    }
  }

  @Override
  public void number(String key, double value, boolean isDays) {
    Histogram histogram = histograms.get(key);
    if (histogram != null) {
      histogram.add(value, clusterOf[member]);
    }
  }
}
