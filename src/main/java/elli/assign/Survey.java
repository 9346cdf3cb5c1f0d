package elli.assign;

import elli.graph.Feature;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tokens;
import elli.model.Blend;
import elli.model.Doubt;
import elli.model.Spread;
import elli.neighbors.Metric;
import elli.runtime.Job;
import elli.search.Level;
import elli.search.Nats;
import elli.source.Coding;
import elli.source.LocalGraph;
import elli.source.LocalVectors;
import elli.source.Projection;
import elli.source.Size;
import elli.terms.Items;
import elli.terms.Rings;
import elli.terms.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to place one member at a time: the terms of the cost as they fit some clusters,
 * without the members themselves. It is immutable, and threads may share it.
 */
public final class Survey {
  /** An entry of a hash map with boxed numbers. */
  static final long ENTRY_BYTES = 80;

  /** The caller's number of each cluster, and the other way round; -1 for one of copies alone. */
  final int[] given;

  final int[] own;
  final int[] sizes;

  /** The clusters from that of middling size on. */
  final int[] middling;

  final List<Part> parts = new ArrayList<>();
  final Doubt doubt;
  final boolean followsLinks;
  final @Nullable Metric metric;

  /** The length of the vectors, and the factor by which the search scaled them. */
  final int length;

  final double scale;

  /**
   * What was read.
   *
   * @param stored the same graph, a node at a time
   * @param featureWeight null to let features and relationships count side by side
   * @param metric null unless the graph joins the nearest neighbours of vectors
   */
  public record Input(
      Projection read,
      List<Coding> codings,
      LocalGraph stored,
      @Nullable Double featureWeight,
      @Nullable Metric metric) {}

  /** {@code labels} has each member's cluster, or -1. One at least has a cluster. */
  public Survey(Input input, int[] labels, Job job) {
    int[] known = Excerpt.withCopies(input.read.graph(), labels);
    Excerpt clustered = Excerpt.of(input.read.graph(), known, member -> known[member] >= 0, job);
    Basis basis = new Basis(input.read, clustered, job);
    given = clustered.given();
    own = new int[Groups.count(labels)];
    Arrays.fill(own, -1);
    IntStream.range(0, given.length).forEach(cluster -> own[given[cluster]] = cluster);
    sizes = Groups.pick(Groups.sizes(labels, own.length), given);
    int[] bySize = Groups.byFalling(Arrays.stream(sizes).asDoubleStream().toArray());
    middling =
        IntStream.range(0, basis.k).map(at -> bySize[(basis.k / 2 + at) % basis.k]).toArray();

    Blend blend = Blend.sideBySide(input.featureWeight);
    boolean hasCoordinates = blend.features() > 0 && addFeatures(input, blend.features(), basis);
    followsLinks = blend.edges() > 0;
    Rows links = addRelationships(input.stored, blend.edges(), basis);
    Feature points = basis.input.properties().points();
    double[] ones = new double[basis.members()];
    Arrays.fill(ones, 1);
    doubt = Doubt.of(Level.of(basis.terms, links, ones), basis.labels, points, hasCoordinates, job);
    metric = input.metric;
    Feature all = input.read.graph().properties().points();
    length = all == null ? 0 : all.length();
    scale = all == null ? 1 : scale(all, input);
  }

  /** The heap that making one takes beside the graph. */
  public static long peakBytes(Size size) {
    return Completion.peakBytes(size) + Rows.bytes(size.nodes(), size.entries());
  }

  /** Says whether there are numbers, or categories with few values. */
  private boolean addFeatures(Input input, double importance, Basis basis) {
    Map<String, Coding> codings = new HashMap<>();
    input.codings.forEach(coding -> codings.put(coding.name(), coding));
    List<Feature> features = basis.input.features();
    add(
        NumberPart.of(
            features.stream().filter(each -> each.length() == 1).toList(),
            codings,
            importance,
            basis));
    features.stream()
        .filter(each -> each.length() > 1)
        .forEach(
            each ->
                add(
                    VectorPart.of(
                        each,
                        Objects.requireNonNull(codings.get(each.name())),
                        importance,
                        basis)));
    List<Tokens> tokens = basis.input.data().tokens();
    boolean hasCoordinates =
        !parts.isEmpty()
            || tokens.stream()
                .anyMatch(
                    each ->
                        each.kind() == Tokens.Kind.CATEGORY
                            && each.counts().columnCount() <= Table.MAX_VALUES);
    for (Tokens each : tokens) {
      Coding coding = codings.get(each.name());
      boolean links = !hasCoordinates || each.kind() == Tokens.Kind.WORDS;
      add(
          coding == null
              ? TokenPart.ofNegative(each, input.read.connecting(), importance, links, basis)
              : TokenPart.of(each, coding, importance, links, basis));
    }
    return hasCoordinates;
  }

  /** Returns the links of all parts. */
  private Rows addRelationships(LocalGraph stored, double importance, Basis basis) {
    Rows[] direct = {Rows.empty(basis.members())};
    if (importance > 0) {
      add(stored.mayConnect() ? new ThroughPart(basis, importance, stored) : null);
      add(new EdgePart(basis, importance, edges -> direct[0] = edges));
      add(RepulsionPart.of(basis, importance));
    }
    return basis.linking.isEmpty()
        ? direct[0]
        : Rings.links(
            Items.sideBySide(basis.members(), basis.linking),
            Rings.mostLinks(basis.members()),
            direct[0],
            basis.job);
  }

  private void add(@Nullable Part part) {
    if (part != null) {
      parts.add(part);
    }
  }

  private static double scale(Feature points, Input input) {
    LocalVectors vectors = Objects.requireNonNull(input.stored.vectors());
    vectors.expect(Objects.requireNonNull(input.metric), points.length(), 0);
    float[] origin = new float[points.length()];
    for (int member = 0; member < points.values().length; member++) {
      float[] scaled = points.values()[member];
      float[] stored = scaled == null ? null : vectors.vector(input.read.id(member));
      if (scaled != null && stored != null && Spread.distance(stored, origin) > 0) {
        return Math.scalb(
            1.0,
            (int)
                Math.rint(
                    Nats.log(Spread.distance(scaled, origin) / Spread.distance(stored, origin))
                        / Nats.LOG_2
                        / 2));
      }
    }
    return 1;
  }

  /** The heap that it takes. */
  public long bytes() {
    Doubt.Cloud cloud = doubt.cloud();
    return (4L * Integer.BYTES + 2 * Double.BYTES) * own.length
        + (cloud == null ? 0 : cloud.centres().bytes())
        + parts.stream().mapToLong(Part::bytes).sum();
  }
}
