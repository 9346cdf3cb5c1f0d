package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the members reach: a count for each member and <em>item</em>. An item is a connecting node
 * that at least two members reach, its <em>holders</em>.
 */
final class Reach implements View {
  /** The Dirichlet's concentration is sought among these powers of 4, times the clusters. */
  private static final int MIN_POWER = -5;

  private static final int MAX_POWER = 10;

  final Rows counts;
  final int[] kinds;
  final int kindCount;
  final int[] holders;

  /** Each item's inverse document frequency. */
  final double[] rarities;

  /** What scales each member's counts times rarities to unit length. */
  final double[] unitScales;

  final Job job;

  /** See {@link Walk.Paths}. */
  private final double[] repeats;

  private double singleTotal = Double.NaN;

  private Reach(Rows counts, int[] kinds, double[] repeats, Job job) {
    this.counts = counts;
    this.kinds = kinds;
    this.kindCount = repeats.length;
    this.repeats = repeats;
    this.job = job;
    int members = counts.rowCount();
    holders = counts.columnLengths();
    rarities = new double[kinds.length];
    // An item that all hold keeps a little weight, for its counts may differ.
    Arrays.setAll(rarities, item -> log(1.02 * members / holders[item]));
    unitScales = new double[members];
    for (int member = 0; member < members; member++) {
      Rows.checkStop(member, job);
      double squares = 0;
      for (int entry = counts.start(member); entry < counts.end(member); entry++) {
        double value = counts.values()[entry] * rarities[counts.columns()[entry]];
        squares += value * value;
      }
      unitScales[member] = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    }
  }

  static Reach of(PropertyGraph input, Job job) {
    int members = input.memberCount();
    int[] kinds = IntStream.range(members, input.graph().nodeCount()).map(input::kind).toArray();
    Walk.Paths paths =
        input.hasConnectingNodes()
            ? Walk.of(input, job)
            : new Walk.Paths(
                new Rows(new int[members + 1], new int[0], new float[0], 0), new double[0]);
    return shared(
        paths.counts(), IntStream.range(0, members).toArray(), kinds, paths.repeats(), job);
  }

  private static Reach shared(Rows counts, int[] members, int[] kinds, double[] repeats, Job job) {
    int[] items = counts.sharedColumns(members);
    Rows kept =
        counts.select(
            members, counts.positionsOf(items, counts.entryCount(members)), items.length, job);
    return new Reach(kept, Arrays.stream(items).map(i -> kinds[i]).toArray(), repeats, job);
  }

  @Override
  public Reach restrictedTo(int[] members) {
    return shared(counts, members, kinds, repeats, job);
  }

  @Override
  public boolean isEmpty() {
    return kinds.length == 0;
  }

  /** {@link ReachTerm#total} of a single cluster. */
  synchronized double singleTotal() {
    if (Double.isNaN(singleTotal)) {
      singleTotal = new ReachTerm(this, new int[unitScales.length], 1).total();
    }
    return singleTotal;
  }

  /** 1 if each item joins two members like a relationship, and near 0 if all have many holders. */
  double pairwiseShare() {
    double sum = Arrays.stream(holders).mapToDouble(count -> count / (count - 1.0)).sum();
    return sum / Math.max(1, counts.entryCount());
  }

  @Override
  public Term open(int[] labels, int k) {
    return new ReachTerm(this, labels, k);
  }

  /** The cosines of the members' tf-idf vectors. */
  @Override
  public double[] similarityTimes(double[] x) {
    double[] scaled = new double[x.length];
    Arrays.setAll(scaled, member -> x[member] * unitScales[member]);
    double[] items = counts.transposeTimes(scaled, job);
    Arrays.setAll(items, item -> items[item] * rarities[item] * rarities[item]);
    double[] y = counts.times(items, job);
    Arrays.setAll(y, member -> y[member] * unitScales[member]);
    return y;
  }

  @Override
  public double[] trivialVector() {
    double[] ones = new double[unitScales.length];
    Arrays.fill(ones, 1);
    return similarityTimes(ones);
  }

  /**
   * Each item draws its holders' clusters from a Dirichlet-multinomial, and not in proportion to
   * the clusters' counts. Only the best kind is counted, because one kind may follow from another,
   * as a category does from a product.
   */
  @Override
  public double saving(int[] labels, int k) {
    Holdings holdings = new Holdings(this, labels, k);
    double[] sums = new double[kindCount];
    double[] squares = new double[kindCount];
    for (int entry = 0; entry < counts.entryCount(); entry++) {
      double count = counts.values()[entry];
      sums[kinds[counts.columns()[entry]]] += count;
      squares[kinds[counts.columns()[entry]]] += count * count;
    }
    double best = 0;
    for (int kind = 0; kind < kindCount; kind++) {
      if (sums[kind] > 0) {
        // In this unit, counts vary by chance as much as single draws do.
        double unit = squares[kind] / sums[kind];
        best = Math.max(best, saving(holdings, kind, unit) / repeats[kind]);
      }
    }
    return best;
  }

  /** Climbs to the best concentration. */
  private double saving(Holdings holdings, int kind, double unit) {
    double best = saving(holdings, kind, unit, 0);
    for (int step : new int[] {1, -1}) {
      int power = step;
      for (; power >= MIN_POWER && power <= MAX_POWER; power += step) {
        double next = saving(holdings, kind, unit, power);
        if (next <= best) {
          break;
        }
        best = next;
      }
      if (power != step) {
        break;
      }
    }
    return best;
  }

  private double saving(Holdings holdings, int kind, double unit, int power) {
    double[] totals = holdings.totals[kind];
    double total = Arrays.stream(totals).sum();
    double concentration = Math.scalb((double) totals.length, 2 * power);
    double[] priors = Arrays.stream(totals).map(each -> concentration * each / total).toArray();
    double[] logGammas = Arrays.stream(priors).map(p -> p > 0 ? Nats.logGamma(p) : 0).toArray();
    double logGamma = Nats.logGamma(concentration);
    double nats = 0;
    for (double each : totals) {
      nats -= each > 0 ? each / unit * log(each / total) : 0;
    }
    for (int item = 0; item < kinds.length; item++) {
      Rows.checkStop(item, job);
      if (kinds[item] == kind) {
        double sum = 0;
        for (int slot = holdings.starts[item]; slot < holdings.ends[item]; slot++) {
          int cluster = holdings.clusters[slot];
          sum += holdings.counts[slot] / unit;
          nats +=
              Nats.logGamma(holdings.counts[slot] / unit + priors[cluster]) - logGammas[cluster];
        }
        nats -= Nats.logGamma(sum + concentration) - logGamma;
      }
    }
    return nats;
  }
}
