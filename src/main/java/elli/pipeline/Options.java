package elli.pipeline;

import elli.grouping.Grouping;
import elli.runtime.ElliException;
import elli.spectral.SolverSettings;
import org.jspecify.annotations.Nullable;

/** The immutable settings of one clustering. Names and defaults are those of the Cypher keys. */
public final class Options {
  /** The most clusters: the dense steps take time in k cubed and memory in k squared. */
  public static final int MAX_K = 2000;

  /** The default of {@code maxK}. */
  public static final int DEFAULT_MAX_K = 50;

  private final Builder values;

  private Options(Builder values) {
    this.values = values;
  }

  /** Starts options for exactly {@code k} clusters. */
  public static Builder clusters(int k) {
    requireRange("k", k, 1, MAX_K);
    return new Builder(k, false);
  }

  /** Starts options that take k from the spectrum, up to {@code maxK}. */
  public static Builder auto(int maxK) {
    requireRange("maxK", maxK, 2, MAX_K);
    return new Builder(maxK, true);
  }

  /** The number of clusters; if {@link #isAuto()}, the most to consider. */
  public int k() {
    return values.k;
  }

  public boolean isAuto() {
    return values.auto;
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

  public long randomSeed() {
    return values.randomSeed;
  }

  public int restarts() {
    return values.restarts;
  }

  /** Each node's earlier cluster id, negative where it has none; null without seeds. */
  public long @Nullable [] seeds() {
    return values.seeds;
  }

  public boolean includeEmbedding() {
    return values.includeEmbedding;
  }

  /** A builder that starts from these options. */
  public Builder toBuilder() {
    return values.copy();
  }

  private static void requireRange(String key, long value, long min, long max) {
    if (value < min || value > max) {
      throw new ElliException(
          "`" + key + "` must be from " + min + " to " + max + ", but is " + value + ".");
    }
  }

  /** Collects options, and refuses a value out of range as it is set. */
  public static final class Builder {
    /** Below this, rounding in double precision is larger than the tolerance. */
    private static final double MIN_TOLERANCE = 1e-13;

    /** Beyond this, the embedding is that of the adjacency matrix and stops changing. */
    private static final double MAX_REGULARIZATION = 1000;

    private static final int MAX_RESTARTS = 10_000;

    private final int k;
    private final boolean auto;
    private Objective objective = Objective.COMMUNITIES;
    private Grouping grouping = Grouping.ELLIPSOID;
    private @Nullable Double regularization;
    private @Nullable Integer minComponentSize;
    private double tolerance = SolverSettings.DEFAULT.tolerance();
    private int maxIterations = SolverSettings.DEFAULT.maxIterations();
    private long randomSeed;
    private int restarts = 10;
    private long @Nullable [] seeds;
    private boolean includeEmbedding;

    private Builder(int k, boolean auto) {
      this.k = k;
      this.auto = auto;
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
      requireRange("minComponentSize", value, 1, Integer.MAX_VALUE);
      minComponentSize = value;
      return this;
    }

    public Builder tolerance(double value) {
      if (!(value >= MIN_TOLERANCE && value < 1)) {
        throw new ElliException(
            "`tolerance` must be at least 1e-13 and below 1, but is " + value + ".");
      }
      tolerance = value;
      return this;
    }

    public Builder maxIterations(int value) {
      requireRange("maxIterations", value, 1, Integer.MAX_VALUE);
      maxIterations = value;
      return this;
    }

    public Builder randomSeed(long value) {
      randomSeed = value;
      return this;
    }

    public Builder restarts(int value) {
      requireRange("restarts", value, 1, MAX_RESTARTS);
      restarts = value;
      return this;
    }

    /** Each node's earlier cluster id, negative where it has none. The array is not copied. */
    public Builder seeds(long[] value) {
      seeds = value;
      return this;
    }

    public Builder includeEmbedding(boolean value) {
      includeEmbedding = value;
      return this;
    }

    public Options build() {
      return new Options(copy());
    }

    private Builder copy() {
      Builder copy = new Builder(k, auto);
      copy.objective = objective;
      copy.grouping = grouping;
      copy.regularization = regularization;
      copy.minComponentSize = minComponentSize;
      copy.tolerance = tolerance;
      copy.maxIterations = maxIterations;
      copy.randomSeed = randomSeed;
      copy.restarts = restarts;
      copy.seeds = seeds;
      copy.includeEmbedding = includeEmbedding;
      return copy;
    }
  }
}
