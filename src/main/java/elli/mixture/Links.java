package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * The direct relationships between members, under a degree-corrected planted partition with one
 * density inside clusters and one between them.
 */
final class Links implements View {
  final Rows weights;
  final double[] degrees;
  private final double meanDegree;
  private final boolean hasBlocks;
  private final Job job;

  private Links(Rows weights, boolean hasBlocks, Job job) {
    this.hasBlocks = hasBlocks;
    this.weights = weights;
    this.degrees = weights.rowSums();
    this.meanDegree = Arrays.stream(degrees).sum() / degrees.length;
    this.job = job;
  }

  /** A member's relationship of average weight counts 1, whether it leads to a member or not. */
  static Links of(PropertyGraph input, Job job) {
    Graph graph = input.graph();
    int members = input.memberCount();
    int entries = graph.offsets()[members];
    double sum = 0;
    int direct = 0;
    for (int entry = 0; entry < entries; entry++) {
      sum += graph.weight(entry);
      direct += graph.targets()[entry] < members ? 1 : 0;
    }
    Rows.Builder rows = new Rows.Builder(members, direct);
    for (int member = 0; member < members; member++) {
      Rows.checkStop(member, job);
      for (int entry = graph.offsets()[member]; entry < graph.offsets()[member + 1]; entry++) {
        if (graph.targets()[entry] < members) {
          rows.add(graph.targets()[entry], graph.weight(entry) / (sum / entries));
        }
      }
      rows.endRow();
    }
    return new Links(rows.build(members), false, job);
  }

  /** These relationships under the model of {@link BlockTerm}, where the clusters are few. */
  Links withBlocks() {
    return new Links(weights, true, job);
  }

  @Override
  public Links restrictedTo(int[] members) {
    int lookups = weights.entryCount(members);
    return new Links(
        weights.select(members, weights.positionsOf(members, lookups), members.length, job),
        hasBlocks,
        job);
  }

  @Override
  public boolean isEmpty() {
    return weights.entryCount() == 0;
  }

  @Override
  public Term open(int[] labels, int k) {
    return hasBlocks && k > 2 && k <= BlockTerm.MAX_CLUSTERS
        ? new BlockTerm(this, labels, k, job)
        : new Planted(labels, k);
  }

  @Override
  public double saving(int[] labels, int k) {
    return Math.max(new Planted(labels, k).gain(), open(labels, k).gain());
  }

  /** The adjacency matrix, normalized by regularized degrees and shifted. */
  @Override
  public double[] similarityTimes(double[] x) {
    double[] scaled = new double[x.length];
    Arrays.setAll(scaled, member -> x[member] / Math.sqrt(degrees[member] + meanDegree));
    double[] y = weights.times(scaled, job);
    Arrays.setAll(y, i -> (y[i] + degrees[i] * scaled[i]) / Math.sqrt(degrees[i] + meanDegree));
    return y;
  }

  @Override
  public double[] trivialVector() {
    return Arrays.stream(degrees).map(degree -> degree / Math.sqrt(degree + meanDegree)).toArray();
  }

  /**
   * The weight that stays in the member's cluster less that which leaves, per regularized degree.
   */
  double typicality(int member, int[] labels) {
    double degree = degrees[member];
    return (2 * weightInto(member, labels, labels[member]) - degree) / (degree + meanDegree);
  }

  private double weightInto(int member, int[] labels, int cluster) {
    double sum = 0;
    for (int entry = weights.start(member); entry < weights.end(member); entry++) {
      sum += labels[weights.columns()[entry]] == cluster ? weights.values()[entry] : 0;
    }
    return sum;
  }

  private final class Planted implements Term {
    private final int[] labels;
    private final double[] volumes;
    private double inside;

    /** The nats of a unit of weight into a cluster. */
    private double pull;

    /** The nats of a unit of degree times a unit of the cluster's volume. */
    private double push;

    private double gain;

    Planted(int[] labels, int k) {
      this.labels = labels;
      volumes = new double[k];
      for (int member = 0; member < labels.length; member++) {
        Rows.checkStop(member, job);
        if (labels[member] >= 0) {
          volumes[labels[member]] += degrees[member];
          inside += weightInto(member, labels, labels[member]);
        }
      }
      refit();
    }

    @Override
    public void refit() {
      double volume = Arrays.stream(volumes).sum();
      double expected = Arrays.stream(volumes).map(v -> v * v).sum() / (volume * volume);
      // One more edge that falls by chance keeps both densities finite.
      double share = (inside + 2 * expected) / (volume + 2);
      boolean isAssortative = share > expected && share < 1;
      double within = isAssortative ? share / expected : 1;
      double between = isAssortative ? (1 - share) / (1 - expected) : 1;
      pull = log(within / between);
      push = isAssortative ? (within - between) / volume : 0;
      gain = (inside * log(within) + (volume - inside) * log(between)) / 2;
    }

    @Override
    public void addScores(int member, int own, double weight, double[] scores) {
      for (int entry = weights.start(member), end = weights.end(member); entry < end; entry++) {
        int cluster = labels[weights.columns()[entry]];
        if (cluster >= 0) {
          scores[cluster] += weight * pull * weights.values()[entry];
        }
      }
      double degree = degrees[member];
      for (int cluster = 0; cluster < scores.length; cluster++) {
        double others = volumes[cluster] - (cluster == own ? degree : 0);
        scores[cluster] -= weight * push * degree * others;
      }
    }

    @Override
    public void move(int member, int from, int to) {
      if (from >= 0) {
        volumes[from] -= degrees[member];
        inside -= 2 * weightInto(member, labels, from);
      }
      volumes[to] += degrees[member];
      inside += 2 * weightInto(member, labels, to);
    }

    @Override
    public double typicality(int member) {
      return Links.this.typicality(member, labels);
    }

    @Override
    public double gain() {
      refit();
      return gain;
    }
  }
}
