package elli.terms;

import static elli.search.Nats.log;
import static elli.search.Nats.logRising;

import elli.dense.Block;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Settings;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How often each member has each <em>item</em> of one kind. Every cluster has odds of its own,
 * drawn from a Dirichlet distribution around the items' overall shares, whose strength is fitted.
 */
public final class ItemTerm implements Term {
  /** The heap that the statistics take for each of up to twice the counts. */
  public static final int SLOT_BYTES = Holdings.SLOT_BYTES + Double.BYTES;

  /** The strength is sought among the powers of 2 within this factor of the sum of all counts. */
  private static final double RANGE = 0x1p30;

  /**
   * What is the same on every level.
   *
   * @param importance what its nats are multiplied by
   * @param nats the same, less where the counts vary more than draws do
   */
  private record Whole(double importance, double nats, double total, double[] shares) {}

  private final Whole whole;
  private final Rows counts;
  private final double[] masses;
  private final boolean isFinest;

  private ItemTerm(Whole whole, Rows counts, boolean isFinest) {
    this.whole = whole;
    this.counts = counts;
    this.isFinest = isFinest;
    masses = counts.rowSums();
  }

  /** The term of counts that {@link Items#shared} gave; null if there are none. */
  public static @Nullable ItemTerm of(Rows counts, double importance, Job job) {
    if (counts.entryCount() == 0) {
      return null;
    }
    double[] shares = counts.columnSums();
    double total = Arrays.stream(shares).sum();
    Arrays.setAll(shares, item -> shares[item] / total);
    double dispersion = dispersion(counts, shares, total);
    // Counts that vary less than draws do stand for more draws.
    double scale = dispersion < Settings.STEADY ? 1 / dispersion : 1;
    return new ItemTerm(
        new Whole(importance, importance / Math.max(1, dispersion), total * scale, shares),
        scale == 1 ? counts : counts.reweighted((row, at) -> scale * counts.value(at), job),
        true);
  }

  /** How much the counts vary around what the shares predict, where single draws would give 1. */
  private static double dispersion(Rows counts, double[] shares, double total) {
    double[] masses = counts.rowSums();
    double collision = Arrays.stream(shares).map(share -> share * share).sum();
    double residual = 0;
    for (int node = 0; node < masses.length; node++) {
      residual += masses[node] * masses[node] * collision;
      for (int at = counts.start(node); at < counts.end(node); at++) {
        double count = counts.value(at);
        residual += count * (count - 2 * masses[node] * shares[counts.columns()[at]]);
      }
    }
    return residual > 1e-6 * total ? residual / total / (1 - collision) : 1;
  }

  /** The sum of all counts, as far as they count. */
  public double mass() {
    return whole.nats * whole.total;
  }

  /** The same counts, whose nats count so many times as much. */
  public ItemTerm times(double factor) {
    return new ItemTerm(
        new Whole(factor * whole.importance, factor * whole.nats, whole.total, whole.shares),
        counts,
        isFinest);
  }

  @Override
  public Scope scope() {
    return Scope.SHARED;
  }

  @Override
  public double sampleShare() {
    return Items.sampleShare(counts);
  }

  @Override
  public long work() {
    return 4L * counts.entryCount();
  }

  @Override
  public Term contract(Contraction groups) {
    return new ItemTerm(whole, counts.summed(groups.groups(), groups.job()), false);
  }

  @Override
  public @Nullable Term restrict(Restriction members) {
    return of(Items.shared(counts, members), whole.importance, members.job());
  }

  /** Members with one item each, which many others have too, are only those items' lists. */
  @Override
  public boolean supports(int[] group) {
    if (Arrays.stream(group).anyMatch(member -> counts.length(member) != 1)) {
      return true;
    }
    Map<Integer, Double> held = new HashMap<>();
    for (int member : group) {
      held.merge(counts.columns()[counts.start(member)], masses[member], Double::sum);
    }
    double least = Settings.OWN_ITEM_SHARE * whole.total;
    return held.keySet().stream()
        .anyMatch(item -> held.getOrDefault(item, 0.0) >= least * whole.shares[item]);
  }

  @Override
  public Block sketch(Job job) {
    return Items.sketch(Items.unitVectors(counts, job), job);
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    return new Odds(labels, capacity, job);
  }

  /** What repeating itself saves a count, given its prior. */
  private static double excess(double prior, double count) {
    return count > 1 ? logRising(prior, count) - count * log(prior) : 0;
  }

  /** What it takes to score one more member against these clusters. */
  public ItemRates rates(int[] labels, int k, Job job) {
    Odds fitted = new Odds(labels, k, job);
    fitted.fit();
    return new ItemRates(whole.nats, fitted.strength, whole.total, fitted.totals, fitted.nats());
  }

  private final class Odds implements Statistics {
    private final Holdings holdings;
    private final double[] totals;

    /**
     * For each slot of a finest level, the logarithm of its count with the prior, over the prior.
     */
    private final double[] logs;

    private final Job job;

    /** The sum of the items' priors. */
    private double strength = whole.shares.length;

    /** The sum of the squared totals, over the sum of all. */
    private double spread;

    private double likelihood;

    Odds(int[] labels, int capacity, Job job) {
      this.job = job;
      holdings = new Holdings(counts, labels, capacity, job);
      logs = new double[isFinest ? holdings.sums.length : 0];
      totals = Groups.sums(labels, capacity, masses);
    }

    /**
     * Against the overall shares. Those were taken from the same counts, so each item gives back
     * the degree of freedom that its total has used, as in restricted maximum likelihood.
     */
    private double likelihood(double prior) {
      int items = whole.shares.length;
      double[] parts = new double[Job.rangeCount(items, Job.GRAIN)];
      job.forRanges(
          items,
          Job.GRAIN,
          (from, to, worker) -> {
            double sum = 0;
            for (int item = from; item < to; item++) {
              for (int slot = holdings.start(item); slot < holdings.end(item); slot++) {
                sum += excess(prior * whole.shares[item], holdings.sums[slot]);
              }
            }
            parts[from / Job.GRAIN] = sum;
          });
      return Arrays.stream(parts).sum()
          - Arrays.stream(totals).map(total -> excess(prior, total)).sum()
          + (items - 1) / 2.0 * log(1 + spread / prior);
    }

    @Override
    public void fit() {
      spread = Arrays.stream(totals).map(total -> total * total).sum() / whole.total;
      likelihood = likelihood(strength);
      if (!climb(2)) {
        climb(0.5);
      }
      for (int item = 0; isFinest && item < whole.shares.length; item++) {
        for (int slot = holdings.start(item); slot < holdings.end(item); slot++) {
          refresh(item, slot);
        }
      }
    }

    /** Scales the strength for as long as that raises the likelihood. True if it did. */
    private boolean climb(double factor) {
      double next = strength * factor;
      double gained = next < 4 * whole.total && next > whole.total / RANGE ? likelihood(next) : 0;
      if (next >= 4 * whole.total || next <= whole.total / RANGE || gained <= likelihood) {
        return false;
      }
      strength = next;
      likelihood = gained;
      climb(factor);
      return true;
    }

    private void refresh(int item, int slot) {
      double held = holdings.sums[slot];
      logs[slot] = held > 0 ? ItemRates.ofHolding(held, strength, whole.shares[item]) : 0;
    }

    @Override
    public double nats() {
      return whole.nats * Math.max(0, likelihood);
    }

    @Override
    public void credit(double[] evidence) {
      if (likelihood <= 0) {
        return;
      }
      int items = whole.shares.length;
      for (int item = 0; item < items; item++) {
        for (int slot = holdings.start(item); slot < holdings.end(item); slot++) {
          if (holdings.sums[slot] > 0) {
            evidence[holdings.cluster(slot)] +=
                whole.nats * excess(strength * whole.shares[item], holdings.sums[slot]);
          }
        }
      }
      double freedom = (items - 1) / 2.0 * log(1 + spread / strength) / whole.total;
      for (int cluster = 0; cluster < totals.length; cluster++) {
        evidence[cluster] +=
            whole.nats * (freedom * totals[cluster] - excess(strength, totals[cluster]));
      }
    }

    /** The share of the counts that lie in their item's leading cluster, beyond chance. */
    @Override
    public double separation() {
      double leading = 0;
      for (int item = 0; item < whole.shares.length; item++) {
        leading +=
            Arrays.stream(holdings.sums, holdings.start(item), holdings.end(item)).max().orElse(0);
      }
      double largest = Arrays.stream(totals).max().orElse(0);
      return largest < whole.total ? (leading - largest) / (whole.total - largest) : 0;
    }

    @Override
    public void score(int node, Offers offers) {
      double mass = masses[node];
      if (mass == 0) {
        return;
      }
      double[] gains = isFinest ? predicted(node, offers) : pooled(node, offers);
      double alone = logRising(strength, mass);
      for (int offer = 0; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        double others = Math.max(0, totals[cluster] - (offer == 0 ? mass : 0));
        double gain = gains[cluster] + alone - logRising(strength + others, mass);
        if (!isFinest) {
          double wider = 2 * mass * others / whole.total / (strength + spread);
          gain += (whole.shares.length - 1) / 2.0 * log(1 + wider);
        }
        offers.add(cluster, whole.nats * gain);
      }
    }

    /** How well each cluster's other members predict a member's items. */
    private double[] predicted(int node, Offers offers) {
      double[] gains = holdings.products(node, logs, offers);
      int own = offers.cluster(0);
      gains[own] = 0;
      for (int at = counts.start(node), end = counts.end(node); at < end; at++) {
        int item = counts.columns()[at];
        double others = holdings.sums[holdings.find(item, own)] - counts.value(at);
        gains[own] +=
            others > 0
                ? counts.value(at) * ItemRates.ofHolding(others, strength, whole.shares[item])
                : 0;
      }
      return gains;
    }

    /** What a group's items save in each cluster, beyond what they do alone. */
    private double[] pooled(int node, Offers offers) {
      double[] gains = offers.zeros();
      int own = offers.cluster(0);
      for (int at = counts.start(node), end = counts.end(node); at < end; at++) {
        double count = counts.value(at);
        double prior = strength * whole.shares[counts.columns()[at]];
        double alone = logRising(prior, count);
        holdings.forOffered(
            counts.columns()[at],
            offers,
            (cluster, sum) -> {
              double others = cluster == own ? sum - count : sum;
              gains[cluster] += others > 0 ? logRising(prior + others, count) - alone : 0;
            });
      }
      return gains;
    }

    @Override
    public void move(int node, int from, int to) {
      holdings.move(
          node,
          from,
          to,
          (item, slot, cluster, before) -> {
            if (isFinest) {
              refresh(item, slot);
            }
          });
      totals[from] -= masses[node];
      totals[to] += masses[node];
    }
  }
}
