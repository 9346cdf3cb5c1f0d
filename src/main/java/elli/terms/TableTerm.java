package elli.terms;

import static elli.search.Nats.log;
import static elli.search.Nats.logRising;

import elli.dense.Block;
import elli.graph.Groups;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Settings;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Table} under a latent class model. In each cluster a number is Gaussian and a category
 * has odds of its own, with conjugate priors that are fitted column by column. So a column counts
 * for what it says about the clusters, and a missing value for nothing.
 *
 * <p>The <em>totals</em> of some members are, for each number, their count, sum and sum of squares,
 * and for each category their count and that of each value.
 */
public final class TableTerm implements Term {
  /** Clusters that are tighter than a hundredth of their column's spread gain no more by it. */
  private static final double LEAST_VARIANCE = 1e-4;

  /** Keeps the variance within clusters defined where each has one member. */
  private static final double FIRST_RESIDUAL = 0.1;

  private final Table table;
  private final double importance;

  /** Where each category begins in the totals, and at last their length. */
  private final int[] starts;

  /** The totals of each node; null where each is one member. */
  private final double @Nullable [][] nodes;

  public TableTerm(Table table, double importance) {
    this(table, importance, null);
  }

  private TableTerm(Table table, double importance, double @Nullable [][] nodes) {
    this.table = table;
    this.importance = importance;
    this.nodes = nodes;
    starts = new int[table.categories.length + 1];
    starts[0] = 3 * table.numbers.length;
    for (int column = 0; column < table.categories.length; column++) {
      starts[column + 1] = starts[column] + 1 + table.shares[column].length;
    }
  }

  private int width() {
    return starts[starts.length - 1];
  }

  @Override
  public Scope scope() {
    return Scope.ANY;
  }

  @Override
  public double sampleShare() {
    return 0;
  }

  @Override
  public long work() {
    return nodes == null
        ? (long) table.members * (16L * table.numbers.length + 2L * table.categories.length)
        : 8L * nodes.length * width();
  }

  private void add(double[] totals, int node, double sign) {
    if (nodes != null) {
      for (int at = 0; at < totals.length; at++) {
        totals[at] += sign * nodes[node][at];
      }
      return;
    }
    for (int column = 0; column < table.numbers.length; column++) {
      double value = table.numbers[column][node];
      if (!Double.isNaN(value)) {
        totals[3 * column] += sign;
        totals[3 * column + 1] += sign * value;
        totals[3 * column + 2] += sign * value * value;
      }
    }
    for (int column = 0; column < table.categories.length; column++) {
      int value = table.categories[column][node];
      if (value >= 0) {
        totals[starts[column]] += sign;
        totals[starts[column] + 1 + value] += sign;
      }
    }
  }

  private double[][] totals(int[] labels, int capacity, Job job) {
    double[][] totals = new double[capacity][width()];
    for (int node = 0; node < labels.length; node++) {
      job.checkStop(node);
      add(totals[labels[node]], node, 1);
    }
    return totals;
  }

  @Override
  public Term contract(Contraction contraction) {
    Groups groups = contraction.groups();
    return new TableTerm(table, importance, totals(groups.of(), groups.count(), contraction.job()));
  }

  @Override
  public @Nullable Term restrict(Restriction members) {
    Table part = table.restrictedTo(members.subset().nodes(), members.job());
    return part == null ? null : new TableTerm(part, importance);
  }

  @Override
  public @Nullable Block sketch(Job job) {
    Directions view = Directions.of(table.view(job), table.viewWidth() + 1, true, job);
    return view == null ? null : new DirectionTerm(view, 1).sketch(job);
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    return new Classes(totals(labels, capacity, job));
  }

  /** What it takes to score one more member's first number against these clusters. */
  public NumberRates rates(int[] labels, int k, Job job) {
    Classes fitted = new Classes(totals(labels, k, job));
    fitted.fit();
    return new NumberRates(
        importance, fitted.pooling, fitted.variances[0], fitted.floors[0], fitted.totals);
  }

  private final class Classes implements Statistics {
    private final int numbers = table.numbers.length;
    private final int categories = table.categories.length;
    private final double[][] totals;
    private final double[] all = new double[width()];

    /**
     * Laid out as the totals: in a number's first place its {@link #ofNumber}, and for a category
     * the logarithm of each count with its prior.
     */
    private final double[][] logs;

    /** For each number, the variance within clusters. */
    private final double[] variances = new double[numbers];

    /** For each number, the variance below which its ties would save more than their entropy. */
    private final double[] floors = new double[numbers];

    /** What each count of a category has before any member. */
    private final double[] priors = new double[width()];

    /** The members that the shared variance counts for, beside a cluster's own. */
    private double pooling;

    private double nats;

    Classes(double[][] totals) {
      this.totals = totals;
      logs = new double[totals.length][width()];
      for (double[] cluster : totals) {
        Arrays.setAll(all, at -> all[at] + cluster[at]);
      }
      Arrays.setAll(
          floors, column -> Math.max(LEAST_VARIANCE, table.ties[column] * table.ties[column]));
    }

    /** The log-likelihood of some values of a number, but for a constant for each. */
    private double ofNumber(int column, double count, double sum, double squares) {
      return count < 0.5
          ? 0
          : NumberRates.gaussian(
              pooling, count, sum, squares + count * floors[column], variances[column]);
    }

    /** The log-likelihood of a cluster's values of a category. */
    private double ofCategory(int column, double[] counts, double strength) {
      double sum = -logRising(strength, counts[starts[column]]);
      for (int value = 0; value < table.shares[column].length; value++) {
        double count = counts[starts[column] + 1 + value];
        sum += count > 0 ? logRising(strength * table.shares[column][value], count) : 0;
      }
      return sum;
    }

    @Override
    public void fit() {
      long clusters = Arrays.stream(totals).filter(this::isFilled).count();
      pooling =
          Settings.POOLED_MEMBERS + Settings.POOLED_SHARE * table.members / Math.max(1, clusters);
      nats = 0;
      for (int column = 0; column < numbers; column++) {
        nats += fitNumber(column);
      }
      for (int column = 0; column < categories; column++) {
        nats += fitCategory(column);
      }
      nats = clusters > 1 ? nats : 0;
      for (int cluster = 0; cluster < totals.length; cluster++) {
        refresh(cluster, -1);
      }
    }

    private boolean isFilled(double[] cluster) {
      return Arrays.stream(cluster).anyMatch(total -> total > 0.5);
    }

    private double fitNumber(int column) {
      int at = 3 * column;
      double residual = FIRST_RESIDUAL;
      double freedom = 1;
      for (double[] cluster : totals) {
        if (cluster[at] > 0.5) {
          residual +=
              Math.max(0, cluster[at + 2] - cluster[at + 1] * cluster[at + 1] / cluster[at]);
          freedom += cluster[at] - 1;
        }
      }
      variances[column] = Math.min(1, residual / freedom) + floors[column];
      double saved =
          -NumberRates.gaussian(
              pooling,
              all[at],
              all[at + 1],
              all[at + 2] + all[at] * floors[column],
              1 + floors[column]);
      for (double[] cluster : totals) {
        saved += ofNumber(column, cluster[at], cluster[at + 1], cluster[at + 2]);
      }
      return saved;
    }

    private double fitCategory(int column) {
      double[] shares = table.shares[column];
      double best = Double.NEGATIVE_INFINITY;
      for (double each = Settings.WEAKEST_PRIOR; each <= Settings.STRONGEST_PRIOR; each *= 2) {
        double strength = each * shares.length;
        double sum = 0;
        for (double[] cluster : totals) {
          sum += cluster[starts[column]] > 0 ? ofCategory(column, cluster, strength) : 0;
        }
        if (sum > best) {
          best = sum;
          priors[starts[column]] = strength;
        }
      }
      for (int value = 0; value < shares.length; value++) {
        priors[starts[column] + 1 + value] = priors[starts[column]] * shares[value];
      }
      return best - ofCategory(column, all, shares.length);
    }

    /** Renews the {@link #logs} that a member touches, or with -1 all of them. */
    private void refresh(int cluster, int member) {
      double[] own = totals[cluster];
      for (int column = 0, at = 0; column < numbers; column++, at += 3) {
        logs[cluster][at] = ofNumber(column, own[at], own[at + 1], own[at + 2]);
      }
      for (int column = 0; nodes == null && column < categories; column++) {
        int first = starts[column];
        int touched = member < 0 ? 0 : first + 1 + table.categories[column][member];
        for (int at = first; at < starts[column + 1]; at++) {
          if (member < 0 || at == first || at == touched) {
            logs[cluster][at] = log(priors[at] + own[at]);
          }
        }
      }
    }

    @Override
    public double nats() {
      return importance * nats;
    }

    /** A cluster's likelihood, less that of its values under the columns as a whole. */
    @Override
    public void credit(double[] evidence) {
      for (int cluster = 0; cluster < totals.length; cluster++) {
        double[] own = totals[cluster];
        double saved = 0;
        for (int column = 0, at = 0; column < numbers; column++, at += 3) {
          double variance = 1 + floors[column];
          double squares = own[at + 2] + own[at] * floors[column];
          saved += logs[cluster][at] + (own[at] * (log(variance) - 1) + squares / variance) / 2;
        }
        for (int column = 0; column < categories; column++) {
          saved += ofCategory(column, own, priors[starts[column]]);
          for (int value = 0; value < table.shares[column].length; value++) {
            saved -= own[starts[column] + 1 + value] * log(table.shares[column][value]);
          }
        }
        evidence[cluster] += importance * saved;
      }
    }

    @Override
    public void score(int node, Offers offers) {
      for (int column = 0; column < numbers; column++) {
        int at = 3 * column;
        double value = nodes == null ? table.numbers[column][node] : nodes[node][at + 1];
        if (nodes != null) {
          scoreNumber(column, nodes[node][at], value, nodes[node][at + 2], offers);
        } else if (!Double.isNaN(value)) {
          scoreNumber(column, 1, value, value * value, offers);
        }
      }
      for (int column = 0; column < categories; column++) {
        if (nodes == null) {
          scoreValue(column, table.categories[column][node], offers);
        } else {
          for (int at = starts[column]; at < starts[column + 1]; at++) {
            scoreCount(
                at, nodes[node][at], at == starts[column] ? -importance : importance, offers);
          }
        }
      }
    }

    private void scoreNumber(int column, double count, double sum, double squares, Offers offers) {
      int at = 3 * column;
      double alone = ofNumber(column, count, sum, squares);
      for (int offer = 0; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        double[] own = totals[cluster];
        double sign = offer == 0 ? -1 : 1;
        double changed =
            ofNumber(
                column,
                own[at] + sign * count,
                own[at + 1] + sign * sum,
                own[at + 2] + sign * squares);
        offers.add(cluster, importance * (sign * (changed - logs[cluster][at]) - alone));
      }
    }

    /** How much better each cluster's other members predict a member's value than all do. */
    private void scoreValue(int column, int value, Offers offers) {
      if (value < 0) {
        return;
      }
      int first = starts[column];
      int at = first + 1 + value;
      double alone = log(table.shares[column][value]);
      double[] own = totals[offers.cluster(0)];
      double atHome = log((priors[at] + own[at] - 1) / (priors[first] + own[first] - 1));
      offers.add(offers.cluster(0), importance * (atHome - alone));
      for (int offer = 1; offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        offers.add(cluster, importance * (logs[cluster][at] - logs[cluster][first] - alone));
      }
    }

    private void scoreCount(int at, double count, double factor, Offers offers) {
      double alone = count > 0 ? logRising(priors[at], count) : 0;
      for (int offer = 0; count > 0 && offer < offers.size(); offer++) {
        int cluster = offers.cluster(offer);
        double others = totals[cluster][at] - (offer == 0 ? count : 0);
        offers.add(cluster, factor * (logRising(priors[at] + others, count) - alone));
      }
    }

    @Override
    public void move(int node, int from, int to) {
      add(totals[from], node, -1);
      add(totals[to], node, 1);
      refresh(from, node);
      refresh(to, node);
    }
  }
}
