package elli.traits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Suggests a cluster's traits, by comparing a sample of it with a sample of all clusters. */
final class Scout {
  /** More than a profile lists, since a sample misjudges their order. */
  private static final int MAX_CANDIDATES = 24;

  /** Further ones from what was clustered on, which a name prefers. Each takes a bit of an int. */
  private static final int MAX_FURTHER = Integer.SIZE - MAX_CANDIDATES;

  /** How far a sample may fall short of what a trait needs, and still suggest it. */
  private static final double SLACK = 0.75;

  /** The quantiles of a cluster's numbers at which a range may start or end. */
  private static final double[] ENDS = {
    0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 1
  };

  /** Ranges of one property for one cluster, whose numbers may gather in several places. */
  private static final int MAX_RANGES = 3;

  /** The best range of random numbers has about this much information, in a sample of any size. */
  private static final double NOISE = 5;

  /** From this size on, the weakest trait has more information than that. */
  private static final int LARGE_SAMPLE = 300;

  private record Guess(Fact fact, double information) {}

  private static final Comparator<Guess> BEST_FIRST =
      Comparator.comparingDouble((Guess guess) -> -guess.information())
          .thenComparing(guess -> guess.fact().key())
          .thenComparing(guess -> guess.fact().value().toString());

  private final FactCounts background;
  private final int total;
  private final TraitKeys keys;
  private final Predicate<Fact> wasClusteredOn;
  private final Map<String, Boolean> serials = new HashMap<>();

  /**
   * @param background a sample of the {@code total} members that have a cluster
   */
  Scout(FactCounts background, int total, TraitKeys keys, Predicate<Fact> wasClusteredOn) {
    this.wasClusteredOn = wasClusteredOn;
    this.background = background;
    this.total = total;
    this.keys = keys;
  }

  /** The most promising facts of a cluster of {@code size} members. */
  List<Fact> suggest(FactCounts sample, int size) {
    List<Guess> guesses = new ArrayList<>();
    sample.forEachFact(
        (fact, count) -> {
          if (count > 1 && keys.mayShow(fact)) {
            consider(fact, count, sample, size, guesses);
          }
        });
    sample.numbers().keySet().forEach(key -> guesses.addAll(ranges(key, sample, size)));
    List<Fact> facts = guesses.stream().sorted(BEST_FIRST).map(Guess::fact).toList();
    return Stream.concat(
            facts.stream().limit(MAX_CANDIDATES),
            facts.stream().skip(MAX_CANDIDATES).filter(wasClusteredOn).limit(MAX_FURTHER))
        .toList();
  }

  private void consider(Fact fact, int count, FactCounts sample, int size, List<Guess> guesses) {
    double share = count / (double) sample.size();
    if (share >= SLACK * Miner.MIN_SHARE * sample.scope(fact.key())) {
      double inside = share * size;
      double holders = Math.max(inside, background.share(fact) * total);
      Contingency table =
          new Contingency(inside, size, Math.min(holders, inside + total - size), total);
      if (table.exceedsTheRest(SLACK * Miner.MIN_FACTOR)) {
        guesses.add(new Guess(fact, table.information()));
      }
    }
  }

  private List<Guess> ranges(String key, FactCounts sample, int size) {
    if (Values.namesAClustering(key) && !keys.names(key) && !keys.wasClusteredOn(key)) {
      return List.of();
    }
    Numbers numbers = sample.numbers().getOrDefault(key, new Numbers(false));
    double[] sorted = numbers.sorted();
    double[] ends =
        Arrays.stream(ENDS)
            .map(quantile -> sorted[(int) Math.round(quantile * (sorted.length - 1))])
            .distinct()
            .toArray();
    // Members may share an identifier, as that of their shop, but its order means nothing.
    boolean hasOrder = !isIdentifier(key, numbers, size / (double) sample.size());
    List<Guess> guesses = new ArrayList<>();
    for (int low = 0; low < ends.length; low++) {
      for (int high = low; high < (hasOrder ? ends.length : low + 1); high++) {
        Range range = new Range(ends[low], ends[high], numbers.isDays);
        int count = numbers.countIn(range);
        if (count > 1) {
          consider(new Fact(key, range), count, sample, size, guesses);
        }
      }
    }
    guesses.sort(Comparator.comparingDouble(guess -> -guess.information()));
    List<Guess> best = new ArrayList<>();
    // In a large sample, a range that only its noise suggests would cost the census a property.
    guesses.removeIf(
        guess ->
            sample.size() >= LARGE_SAMPLE
                && guess.information() * sample.size() / size < NOISE * sample.scope(key));
    for (int tried = 0; tried < MAX_RANGES && !guesses.isEmpty(); tried++) {
      Range range = ((Range) guesses.get(0).fact().value()).rounded();
      Fact fact = new Fact(key, range);
      if (keys.mayShow(fact)) {
        best.add(new Guess(fact, guesses.get(0).information()));
      }
      guesses.removeIf(guess -> range.overlaps((Range) guess.fact().value()));
    }
    return best;
  }

  private boolean isIdentifier(String key, Numbers inCluster, double scale) {
    if (keys.names(key) || keys.wasClusteredOn(key)) {
      return false;
    }
    if (Values.namesACode(key)) {
      return true;
    }
    Numbers overall = background.numbers().get(key);
    if (overall == null || overall.sorted().length < inCluster.sorted().length) {
      return inCluster.areSerial(scale);
    }
    return serials.computeIfAbsent(
        key, absent -> overall.areSerial(total / (double) background.size()));
  }
}
