package elli.pipeline;

import elli.grouping.Grouping;
import elli.model.Algorithm1;
import elli.model.Effort;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.search.SizeLimits;
import elli.spectral.SolverSettings;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The immutable settings of one clustering. Names and defaults are those of the Cypher keys. */
public final class Options {
  /** The most clusters: the dense steps take time in k cubed and memory in k squared. */
  public static final int MAX_K = Algorithm1.MAX_K;

  /** The most clusters in the finer levels of a list: pairs of them must fit an integer. */
  public static final int MAX_LEVEL_K = 40_000;

  /** The default of {@code maxK} where each k takes an eigenvalue. */
  public static final int DEFAULT_MAX_K = 50;

  /** Where the number of clusters comes from. */
  enum Count {
    GIVEN,
    AUTO,
    EARLIER
  }

  private final Builder values;

  private Options(Builder values) {
    this.values = values;
  }

  /** Starts options for exactly {@code k} clusters. */
  public static Builder clusters(int k) {
    Combinations.requireRange("k", k, 1, MAX_K);
    return new Builder(new int[] {k}, Count.GIVEN);
  }

  /** Starts options for as many clusters as the data has. */
  public static Builder auto() {
    return auto(Integer.MAX_VALUE);
  }

  /** Starts options that choose k from the graph, up to {@code maxK}. */
  public static Builder auto(int maxK) {
    Combinations.requireRange("maxK", maxK, 2, Integer.MAX_VALUE);
    return new Builder(new int[] {maxK}, Count.AUTO);
  }

  /** Starts options for nested levels with exactly these numbers of clusters, which rise. */
  public static Builder levels(int... ks) {
    Combinations.checkLevels(ks);
    return new Builder(ks.clone(), Count.GIVEN);
  }

  /**
   * Starts options for as many clusters as the seeds have, which {@link Keep#MOST} or {@link
   * Keep#ALL} keeps. Where no node has a seed, they are those of {@link #auto}.
   */
  public static Builder earlierCount(int maxK) {
    Combinations.requireRange("maxK", maxK, 2, MAX_K);
    return new Builder(new int[] {maxK}, Count.EARLIER);
  }

  /**
   * The number of clusters, on the finest level of a list; if {@link #isAuto()}, the most to
   * consider.
   */
  public int k() {
    int k = values.ks[values.ks.length - 1];
    return k == Integer.MAX_VALUE && values.objective == Objective.PAPER ? DEFAULT_MAX_K : k;
  }

  /** {@link #k()} for each level of a list, the coarsest first; otherwise just that. */
  public int[] ks() {
    return values.ks.clone();
  }

  Count count() {
    return values.count;
  }

  /** Whether k is not given. */
  public boolean isAuto() {
    return values.count != Count.GIVEN;
  }

  public Objective objective() {
    return values.objective;
  }

  public Grouping grouping() {
    return values.grouping;
  }

  /** Null leaves it to the objective. */
  public @Nullable Double regularization() {
    return values.regularization;
  }

  /** Null leaves it to the objective. */
  public @Nullable Integer minComponentSize() {
    return values.minComponentSize;
  }

  public SolverSettings solver() {
    return new SolverSettings(values.tolerance, values.maxIterations);
  }

  /** Whether the call is about the eigenvectors, or its effort pays for them in any case. */
  boolean embedsWhole() {
    return values.effort == Effort.STRONG
        || (values.effort == Effort.NORMAL && (values.isSolverGiven || values.includeEmbedding));
  }

  Algorithm1 algorithm1(Job job) {
    return new Algorithm1(
        solver(), regularization(), grouping(), randomSeed(), restarts(), new AtomicLong(), job);
  }

  /** These options as a spectrum takes them: with a row for each k, and without a past. */
  public Options forSpectrum() {
    int maxK = k() == Integer.MAX_VALUE ? DEFAULT_MAX_K : k();
    Combinations.requireRange("maxK", maxK, 1, MAX_K);
    Builder builder = values.copy(new int[] {maxK}, Count.AUTO);
    return builder.keep(Keep.IDS).seedLevels().hierarchy(false).includeEmbedding(true).build();
  }

  public long randomSeed() {
    return values.randomSeed;
  }

  public int restarts() {
    return values.restarts;
  }

  /** Each node's earlier cluster id, negative where it has none; null without seeds. */
  public long @Nullable [] seeds() {
    return values.seeds.length == 0 ? null : values.seeds[values.seeds.length - 1];
  }

  /** The seeds of each earlier level, the coarsest first; empty without seeds. */
  long[][] seedLevels() {
    return values.seeds;
  }

  BitSet seedRepresentatives() {
    return values.seedRepresentatives;
  }

  boolean hasPins() {
    return values.pins != null;
  }

  /** A pin holds only a node that has a seed. */
  boolean isPinned(int node) {
    long[] seeds = seeds();
    return values.pins != null && values.pins.get(node) && seeds != null && seeds[node] >= 0;
  }

  long lowestFreshId() {
    return values.lowestFreshId;
  }

  public Keep keep() {
    return values.keep;
  }

  public int minClusterSize() {
    return values.minClusterSize;
  }

  /** {@link Integer#MAX_VALUE} if there is no limit. */
  public int maxClusterSize() {
    return values.maxClusterSize;
  }

  SizeLimits limits() {
    return new SizeLimits(values.minClusterSize, values.maxClusterSize);
  }

  boolean hasLimits() {
    return !limits().equals(SizeLimits.NONE);
  }

  public boolean hierarchy() {
    return values.hierarchy;
  }

  /** Whether the result may have several levels. */
  public boolean hasLevels() {
    return values.hierarchy || values.ks.length > 1;
  }

  public Effort effort() {
    return values.effort;
  }

  /** Null leaves it to the data. */
  public @Nullable Double featureWeight() {
    return values.featureWeight;
  }

  /** Whether the graph joins the nearest neighbours of vectors, as with {@code vectorProperty}. */
  public boolean ofVectors() {
    return values.ofVectors;
  }

  public boolean includeEmbedding() {
    return values.includeEmbedding;
  }

  public boolean includeConfidence() {
    return values.includeConfidence;
  }

  public Outliers outliers() {
    return values.outliers;
  }

  /** A builder that starts from these options. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** Collects options, and refuses a value out of range as it is set. */
  public static final class Builder {
    /** Beyond this, the embedding is that of the adjacency matrix and stops changing. */
    private static final double MAX_REGULARIZATION = 1000;

    private static final int MAX_RESTARTS = 10_000;

    private final int[] ks;
    private final Count count;
    private Objective objective = Objective.COMMUNITIES;
    private Grouping grouping = Grouping.ELLIPSOID;
    private @Nullable Double regularization;
    private @Nullable Integer minComponentSize;
    private double tolerance = SolverSettings.DEFAULT.tolerance();
    private int maxIterations = SolverSettings.DEFAULT.maxIterations();
    private boolean isSolverGiven;
    private long randomSeed;
    private int restarts = 10;
    private long[][] seeds = {};
    private BitSet seedRepresentatives = new BitSet();
    private @Nullable BitSet pins;
    private long lowestFreshId;
    private Keep keep = Keep.IDS;
    private int minClusterSize = SizeLimits.NONE.minSize();
    private int maxClusterSize = SizeLimits.NONE.maxSize();
    private boolean hierarchy;
    private Effort effort = Effort.NORMAL;
    private @Nullable Double featureWeight;
    private boolean includeEmbedding;
    private boolean ofVectors;
    private boolean includeConfidence;
    private Outliers outliers = Outliers.ASSIGN;

    private Builder(int[] ks, Count count) {
      this.ks = ks;
      this.count = count;
    }

    public Builder objective(Objective value) {
      objective = value;
      return this;
    }

    public Builder grouping(Grouping value) {
      grouping = value;
      return this;
    }

    public Builder regularization(double value) {
      if (!(value >= 0 && value <= MAX_REGULARIZATION)) {
        throw new ElliException("`regularization` must be from 0 to 1000, but is " + value + ".");
      }
      regularization = value;
      return this;
    }

    public Builder minComponentSize(int value) {
      Combinations.requireRange("minComponentSize", value, 1, Integer.MAX_VALUE);
      minComponentSize = value;
      return this;
    }

    public Builder tolerance(double value) {
      Combinations.checkTolerance(value);
      tolerance = value;
      isSolverGiven = true;
      return this;
    }

    public Builder maxIterations(int value) {
      Combinations.requireRange("maxIterations", value, 1, Integer.MAX_VALUE);
      maxIterations = value;
      isSolverGiven = true;
      return this;
    }

    public Builder randomSeed(long value) {
      randomSeed = value;
      return this;
    }

    public Builder restarts(int value) {
      Combinations.requireRange("restarts", value, 1, MAX_RESTARTS);
      restarts = value;
      return this;
    }

    /** Each node's earlier cluster id, negative where it has none. The array is not copied. */
    public Builder seeds(long @Nullable [] value) {
      return value == null ? seedLevels() : seedLevels(value);
    }

    /** The {@link #seeds} of each level of an earlier result, the coarsest first. */
    public Builder seedLevels(long[]... value) {
      seeds = value;
      return this;
    }

    /** The nodes that were representatives, which stay so while they are fair ones. Not copied. */
    public Builder seedRepresentatives(BitSet value) {
      seedRepresentatives = value;
      return this;
    }

    /** The nodes that keep the id of their seed, whatever else moves. Not copied. */
    public Builder pins(BitSet value) {
      pins = value;
      return this;
    }

    /** The lowest id for a cluster that takes none from the seeds, as when lower ones were used. */
    public Builder lowestFreshId(long value) {
      Combinations.requireRange("lowestFreshId", value, 0, Long.MAX_VALUE);
      lowestFreshId = value;
      return this;
    }

    public Builder keep(Keep value) {
      keep = value;
      return this;
    }

    public Builder minClusterSize(int value) {
      Combinations.requireRange("minClusterSize", value, 1, Integer.MAX_VALUE);
      minClusterSize = value;
      return this;
    }

    public Builder maxClusterSize(int value) {
      Combinations.requireRange("maxClusterSize", value, 1, Integer.MAX_VALUE);
      maxClusterSize = value;
      return this;
    }

    public Builder hierarchy(boolean value) {
      hierarchy = value;
      return this;
    }

    public Builder effort(Effort value) {
      effort = value;
      return this;
    }

    public Builder featureWeight(double value) {
      if (!(value >= 0 && value <= 1)) {
        throw new ElliException("`featureWeight` must be from 0 to 1, but is " + value + ".");
      }
      featureWeight = value;
      return this;
    }

    /** Says that the graph joins nearest neighbours, whose weights then count as they are. */
    public Builder ofVectors(boolean value) {
      ofVectors = value;
      return this;
    }

    public Builder includeEmbedding(boolean value) {
      includeEmbedding = value;
      return this;
    }

    /** Asks for each node's confidence, memberships and outlier score. */
    public Builder includeConfidence(boolean value) {
      includeConfidence = value;
      return this;
    }

    public Builder outliers(Outliers value) {
      outliers = value;
      return this;
    }

    /** Refuses a combination without meaning. */
    public Options build() {
      Options options = new Options(copy());
      Combinations.check(options);
      return options;
    }

    private Builder copy() {
      return copy(ks, count);
    }

    private Builder copy(int[] otherKs, Count otherCount) {
      Builder copy = new Builder(otherKs, otherCount);
      copy.isSolverGiven = isSolverGiven;
      copy.objective = objective;
      copy.grouping = grouping;
      copy.regularization = regularization;
      copy.minComponentSize = minComponentSize;
      copy.tolerance = tolerance;
      copy.maxIterations = maxIterations;
      copy.randomSeed = randomSeed;
      copy.restarts = restarts;
      copy.seeds = seeds;
      copy.seedRepresentatives = seedRepresentatives;
      copy.pins = pins;
      copy.lowestFreshId = lowestFreshId;
      copy.keep = keep;
      copy.minClusterSize = minClusterSize;
      copy.maxClusterSize = maxClusterSize;
      copy.hierarchy = hierarchy;
      copy.effort = effort;
      copy.featureWeight = featureWeight;
      copy.includeEmbedding = includeEmbedding;
      copy.ofVectors = ofVectors;
      copy.includeConfidence = includeConfidence;
      copy.outliers = outliers;
      return copy;
    }
  }
}
