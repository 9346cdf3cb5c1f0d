package elli.traits;

import elli.runtime.Job;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Chosen properties in each cluster, beside those of all members. */
public final class Breakdown {
  private static final int LEADING = 5;

  /** A cluster's figures for one property, with the maps that show them. */
  private static final int FIGURES_BYTES = 2000;

  /** A counted value, with its text. */
  private static final int VALUE_BYTES = 64 + 2 * Values.MAX_TEXT;

  /** Memory is asked for so many values at a time. */
  private static final int BATCH = 1024;

  /** A value, with its share of the cluster's members that have the property, and of all. */
  public record Leading(Object value, double share, double overallShare) {}

  /**
   * One property in one cluster.
   *
   * @param count the members that have a number, a date, a boolean or short text in it
   * @param mean a Double or a date; null if they have no number or date
   */
  public record Figures(
      String key,
      long count,
      @Nullable Object mean,
      @Nullable Object overallMean,
      List<Leading> values) {
    /** As a Cypher value, without the entries that do not apply. */
    public Map<String, Object> toMap() {
      Map<String, Object> map = new LinkedHashMap<>();
      map.put("count", count);
      if (mean != null) {
        map.put("mean", mean);
      }
      if (overallMean != null) {
        map.put("overallMean", overallMean);
      }
      if (!values.isEmpty()) {
        map.put("values", values.stream().map(Figures::toMap).toList());
      }
      return map;
    }

    private static Map<String, Object> toMap(Leading each) {
      return Map.of("value", each.value, "share", each.share, "overallShare", each.overallShare);
    }
  }

  /** What some members hold in one property. */
  private final class Sums {
    private final Map<Object, Integer> categories = new HashMap<>();
    private long holders;
    private long numbers;
    private long dates;
    private double sum;

    void add(Reading reading) {
      holders++;
      if (reading.number != null) {
        numbers++;
        dates += reading.isDays ? 1 : 0;
        sum += reading.number;
      }
      for (Object value : reading.categories) {
        if (categories.merge(value, 1, Integer::sum) == 1 && valueCount++ % BATCH == 0) {
          reserve.accept((long) BATCH * VALUE_BYTES);
        }
      }
    }

    @Nullable Object mean() {
      if (numbers == 0) {
        return null;
      }
      return dates == numbers ? LocalDate.ofEpochDay(Math.round(sum / numbers)) : sum / numbers;
    }

    double share(Object value) {
      return categories.getOrDefault(value, 0) / (double) holders;
    }
  }

  /** One member's value. */
  private static final class Reading implements Values.Visitor {
    private final Set<Object> categories = new HashSet<>();
    private @Nullable Double number;
    private boolean isDays;

    @Override
    public void category(String key, Object value) {
      categories.add(value);
    }

    @Override
    public void number(String key, double value, boolean days) {
      number = value;
      isDays = days;
    }
  }

  private final List<String> keys;
  private final LongConsumer reserve;

  /** By key and cluster. The last is that of all members. */
  private final Sums[][] sums;

  private long valueCount;

  /**
   * Reads the members once, and not at all if there is no key.
   *
   * @param labels each member's cluster, or -1
   */
  public Breakdown(
      NodeData data, List<String> keys, int[] labels, int count, Job job, LongConsumer reserve) {
    this.keys = keys.stream().distinct().toList();
    this.reserve = reserve;
    reserve.accept((count + 1L) * this.keys.size() * FIGURES_BYTES);
    sums = new Sums[this.keys.size()][count + 1];
    for (Sums[] ofKey : sums) {
      Arrays.setAll(ofKey, cluster -> new Sums());
    }
    if (!keys.isEmpty()) {
      data.scan(0, labels.length, this.keys, new Counter(labels, job));
    }
  }

  private final class Counter implements NodeData.MemberVisitor {
    private final int[] labels;
    private final Job job;
    private final TraitKeys wholeValues = new TraitKeys(Set.of(), Set.of(), Set.of());
    private int cluster;

    Counter(int[] labels, Job job) {
      this.labels = labels;
      this.job = job;
    }

    @Override
    public void member(int member, List<String> nodeLabels) {
      job.checkStop(member);
      cluster = labels[member];
    }

    @Override
    public void property(String key, Object value) {
      int at = keys.indexOf(key);
      Reading reading = new Reading();
      if (at >= 0) {
        Values.read(key, value, wholeValues, reading);
      }
      if (reading.number != null || !reading.categories.isEmpty()) {
        sums[at][sums[at].length - 1].add(reading);
        if (cluster >= 0) {
          sums[at][cluster].add(reading);
        }
      }
    }
  }

  /** The figures of each key, in the order given. */
  public List<Figures> of(int cluster) {
    List<Figures> figures = new ArrayList<>();
    for (int at = 0; at < sums.length; at++) {
      Sums own = sums[at][cluster];
      Sums all = sums[at][sums[at].length - 1];
      List<Leading> leading =
          own.categories.keySet().stream()
              .sorted(
                  Comparator.comparingDouble(value -> -own.share(value))
                      .thenComparing(Object::toString))
              .limit(LEADING)
              .map(value -> new Leading(value, own.share(value), all.share(value)))
              .toList();
      figures.add(new Figures(keys.get(at), own.holders, own.mean(), all.mean(), leading));
    }
    return figures;
  }
}
