package elli.pipeline;

import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.model.Algorithm1;
import elli.model.EdgeShape;
import elli.model.ModelBytes;
import elli.model.TokenCount;
import elli.quality.Structure;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * ELLI: Mizutani, "Convex programming based spectral clustering". Every mode and source runs
 * through this class, and it needs no database:
 *
 * <pre>{@code
 * try (Job job = Job.of(4)) {
 *   Graph graph = new GraphBuilder(4).add(0, 1).add(1, 2, 0.1).add(2, 3).build(job);
 *   Clustering result = Elli.cluster(graph, Options.clusters(2).build(), job);
 * }
 * }</pre>
 *
 * <p>The same graph and options give the same result on every run, at any thread count. The paper's
 * three steps are in {@code Algorithm1}.
 */
public final class Elli {
  private Elli() {}

  /**
   * Splits the graph into clusters: exactly k, or as many as it has.
   *
   * @throws ElliException if the graph has no edges, or fewer than k nodes to cluster
   */
  public static Clustering cluster(Graph graph, Options options, Job job) {
    return cluster(() -> graph, options, job);
  }

  /**
   * As {@link #cluster(Graph, Options, Job)}, but takes over the graph that {@code source} gives
   * once. If nothing else refers to it, setting nodes aside takes no room for a copy.
   */
  public static Clustering cluster(Supplier<Graph> source, Options options, Job job) {
    return clusterMembers(() -> PropertyGraph.of(source.get()), options, job);
  }

  /** As {@link #cluster(Supplier, Options, Job)}, for the members of a property graph. */
  public static Clustering clusterMembers(
      Supplier<PropertyGraph> source, Options options, Job job) {
    if (options.outliers() == Outliers.SET_ASIDE) {
      return Screened.of(source.get(), options, job);
    }
    Algorithm1 algorithm1 = options.algorithm1(job);
    Outcome outcome = Outcome.of(Selector.of(source.get(), options, job), options, algorithm1, job);
    return new Result(outcome, algorithm1.operatorPasses().get(), options, job);
  }

  /**
   * A row for each k from 1 to {@code options.k()}, or to the number of nodes if that is lower.
   *
   * @throws ElliException if the graph has no edges, or the eigensolver does not converge
   */
  public static List<SpectrumRow> spectrum(Graph graph, Options options, Job job) {
    return spectrum(() -> graph, options, job);
  }

  /** As {@link #spectrum(Graph, Options, Job)}, but takes the graph over. */
  public static List<SpectrumRow> spectrum(Supplier<Graph> source, Options options, Job job) {
    return spectrumOfMembers(() -> PropertyGraph.of(source.get()), options, job);
  }

  /** As {@link #spectrum(Supplier, Options, Job)}, for the members of a property graph. */
  public static List<SpectrumRow> spectrumOfMembers(
      Supplier<PropertyGraph> source, Options options, Job job) {
    Options fresh = options.forSpectrum();
    return SpectrumTable.rows(Selector.of(source.get(), fresh, job), fresh, job);
  }

  /**
   * How far any partition of the members stands out from chance, as {@link Clustering#structure()}
   * says it of ELLI's own.
   *
   * @param labels each member's cluster, from 0 up, or negative if it has none
   */
  public static Structure structure(PropertyGraph input, int[] labels, Job job) {
    Labelled labelled = Labelled.of(input, labels, job);
    return labelled == null ? Structure.NONE : labelled.structure();
  }

  /**
   * The nats that each cluster of any partition saves in describing the data.
   *
   * @param labels as for {@link #structure}
   */
  public static double[] evidence(PropertyGraph input, int[] labels, Job job) {
    Labelled labelled = Labelled.of(input, labels, job);
    return Arrays.copyOf(
        labelled == null ? new double[0] : labelled.evidence(), Groups.count(labels));
  }

  /**
   * The most heap that {@link #cluster} or {@link #spectrum} takes beyond the graph. It counts a
   * copy of the graph; where they take the graph over, subtract {@link Graph#bytes}.
   *
   * @param entries twice the graph's edges
   */
  public static long peakBytes(long nodes, long entries, boolean weighted, Options options) {
    return peakBytes(nodes, nodes, entries, weighted, new int[0], options);
  }

  /**
   * As {@link #peakBytes(long, long, boolean, Options)}, for {@link #clusterMembers}. The features
   * themselves are not copied, and not counted. The relationships are of one type.
   *
   * @param nodes the members and the connecting nodes
   */
  public static long peakBytes(
      long members,
      long nodes,
      long entries,
      boolean weighted,
      int[] featureLengths,
      Options options) {
    return Footprint.peakBytes(
        new ModelBytes(
            members,
            nodes,
            entries,
            weighted,
            featureLengths,
            TokenCount.NONE,
            new EdgeShape(1, nodes > members)),
        options);
  }
}
