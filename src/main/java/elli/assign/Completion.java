package elli.assign;

import elli.graph.Components;
import elli.graph.Feature;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.model.Certainty;
import elli.model.Doubt;
import elli.model.Model;
import elli.neighbors.Metric;
import elli.runtime.Job;
import elli.search.Level;
import elli.search.Newcomers;
import elli.search.Problem;
import elli.search.Term;
import elli.source.Size;
import elli.terms.DirectionTerm;
import elli.terms.Directions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Places all members that have no cluster among those that have, of which there may be few. */
public final class Completion {
  private final PropertyGraph whole;
  private final Excerpt tied;
  private final Model model;

  /** Those of {@link #tied}. */
  private final int[] labels;

  /** Whether the model joins the member to one that had a cluster. */
  private final BitSet isPlaced = new BitSet();

  private @Nullable Certainty certainty;

  /**
   * Places them.
   *
   * @param given each member's cluster, or -1. One at least has a cluster
   * @param featureWeight null to choose it from the data
   * @param metric null unless the graph joins the nearest neighbours of vectors
   */
  public Completion(
      PropertyGraph whole,
      int[] given,
      @Nullable Double featureWeight,
      @Nullable Metric metric,
      Job job) {
    this.whole = whole;
    int[] known = Excerpt.withCopies(whole, given);
    tied = Excerpt.of(whole, known, mayBeTied(whole, known, featureWeight, job), job);
    int[] examples = tied.labels();
    double[] copies = new double[examples.length];
    IntStream.range(0, given.length)
        .map(this::place)
        .filter(at -> at >= 0)
        .forEach(at -> copies[at]++);
    model = Model.of(tied.input(), copies, false, featureWeight, metric != null, job);
    Problem problem = Problem.free(level(metric, job), job);
    int[] start = areFew(examples) ? Poisson.spread(model.level(), examples, job) : examples;
    labels = Newcomers.settle(problem, Newcomers.place(problem, start), examples);
    IntPredicate isJoined =
        joined(model.level().components(job), member -> examples[member] >= 0, examples.length);
    IntStream.range(0, examples.length).filter(isJoined).forEach(isPlaced::set);
  }

  /** Whether most members have no cluster, so that the clusters are only examples. */
  public static boolean areFew(int[] labels) {
    return 2 * Arrays.stream(labels).filter(label -> label >= 0).count() < labels.length;
  }

  /** The heap that it takes beside the graph. */
  public static long peakBytes(Size size) {
    return size.judgingBytes(size.members())
        + (Poisson.BYTES_PER_MEMBER + Certainty.BYTES_PER_MEMBER + Certainty.WORK_BYTES_PER_MEMBER)
            * size.members();
  }

  /** Leaves out the members that would only be packed into some cluster, and distort it. */
  private static IntPredicate mayBeTied(
      PropertyGraph whole, int[] known, @Nullable Double featureWeight, Job job) {
    Rows repulsion = whole.data().repulsion();
    boolean countsFeatures = featureWeight == null || featureWeight > 0;
    return joined(
        Components.find(whole.graph(), job).of(),
        v ->
            known[v] >= 0
                || (countsFeatures && whole.hasFeatures(v))
                || (repulsion != null && repulsion.length(v) > 0),
        known.length);
  }

  private static IntPredicate joined(int[] components, IntPredicate isAnchor, int members) {
    BitSet anchored = new BitSet();
    IntStream.range(0, members)
        .filter(isAnchor)
        .forEach(member -> anchored.set(components[member]));
    return member -> anchored.get(components[member]);
  }

  /** Three examples say little about their neighbours' neighbours, but much about a direction. */
  private Level level(@Nullable Metric metric, Job job) {
    Level level = model.level();
    Feature points = tied.input().properties().points();
    Directions directions =
        points != null && metric == Metric.COSINE && areFew(tied.labels())
            ? Directions.of(points.values(), points.length(), false, job)
            : null;
    if (directions == null) {
      return level;
    }
    List<Term> terms = new ArrayList<>(level.terms());
    terms.add(new DirectionTerm(directions, 1));
    return Level.of(terms, level.links(), level.sizes());
  }

  private int place(int member) {
    return tied.place(whole.original(member));
  }

  /** The cluster of a member that had none; -1 if nothing ties it to one. */
  public int cluster(int member) {
    int at = place(member);
    return at >= 0 && isPlaced.get(at) ? tied.given()[labels[at]] : -1;
  }

  /** Weighs how sure the clusters are, which {@link #belonging} needs. */
  public Completion judged() {
    certainty = Certainty.of(model, labels);
    return this;
  }

  /** Null if nothing ties the member to a cluster. */
  public @Nullable Belonging belonging(int member) {
    if (cluster(member) < 0) {
      return null;
    }
    int at = place(member);
    Certainty all = Objects.requireNonNull(certainty);
    return Belonging.of(
        labels[at],
        new Doubt.Verdict(all.confidences()[at], all.homes()[at], all.outlierScores()[at]),
        tied.given());
  }
}
