package elli.source;

import elli.config.Config;
import elli.config.GraphKeys;
import elli.config.Keys;
import elli.config.NegativeWeights;
import elli.config.WeightMeaning;
import elli.graph.Aggregation;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.MemberData;
import elli.graph.PropertyGraph;
import elli.model.EdgeShape;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A property graph whose edges are given, and not searched for. Subclasses read them. */
abstract class EdgeSource extends StoredSource {
  /** Relationships between two reports of progress, and two requests for memory. */
  private static final int STEP = 1 << 14;

  /** So many connecting nodes take hardly a member's place, and suffice for all relationships. */
  private static final int FEW_CONNECTING = 1000;

  /** The labels of connecting nodes: empty for all, and null without {@code through}. */
  final @Nullable List<String> through;

  private final FeatureColumns features;
  private @Nullable NodeRoles roles;
  private @Nullable Extent extent;

  /** Whether a weight other than 1 is expected or has been seen. */
  private boolean weighted;

  /**
   * Bounds on the members, on all nodes, and on the relationships between those, at their most
   * varied.
   */
  record Counts(
      Store.Range members, Store.Range nodes, Store.Range relationships, EdgeShape shape) {}

  EdgeSource(Store store, Config config, boolean weighted) {
    super(store, config);
    this.through = config.has(Keys.THROUGH) ? Names.labels(store, config, Keys.THROUGH) : null;
    this.features = new FeatureColumns(store, config);
    this.weighted = weighted;
  }

  /** How parallel relationships become one edge. A second road does not move two places apart. */
  static Aggregation aggregation(Config config) {
    Aggregation given = config.get(Keys.AGGREGATION);
    return config.get(Keys.WEIGHT_MEANING) == WeightMeaning.DISTANCE && given == Aggregation.SUM
        ? Aggregation.MIN
        : given;
  }

  @Override
  public final List<Coding> codings() {
    return features.codings();
  }

  abstract Counts count(Job job);

  /** Visits the edges between the nodes, and returns the name of what read them. */
  abstract String readEdges(NodeIds nodes, long expected, Job job, Store.RelationshipVisitor edges);

  /** Finds the edges that leave some nodes. */
  abstract Border.Reader links(Job job);

  /** What leaves some of the edges out. */
  List<Sieve> sieves() {
    return List.of();
  }

  /** The stored properties that the weights come from. */
  Set<String> weightProperties() {
    return Set.of();
  }

  final NodeRoles roles(Job job) {
    if (roles == null) {
      if (through == null) {
        roles = NodeRoles.of(members(job));
      } else if (selected.isListed()) {
        roles = NodeRoles.reached(store, links(job), members(job), through, job);
      } else {
        roles = NodeRoles.through(store, members(job), through, job);
      }
      roles = roles.keeping(selected.filter().apply(roles.connecting(), job), job);
    }
    return roles;
  }

  @Override
  public final Extent extent(Job job) {
    if (extent == null) {
      Counts counts = count(job);
      FeatureColumns.Shape shape = sampledShape(job);
      extent = extent(counts, shape.isComplete() ? shape : features.shape(members(job), job));
    }
    return extent;
  }

  private FeatureColumns.Shape sampledShape(Job job) {
    return features.shape(features.isEmpty() ? NodeIds.NONE : sample(job), job);
  }

  /** Any number of the nodes may be connecting ones. */
  @Override
  public final Extent plannedExtent(Job job) {
    long nodes = config.get(Keys.NODE_COUNT);
    FeatureColumns.Shape shape = sampledShape(job);
    if (!shape.isComplete()) {
      throw new ElliException(
          "An estimate from `nodeCount` takes the lengths of the `featureProperties` and"
              + " `textProperties` from stored nodes, and found none that has them. Store one, and"
              + " select it with `nodeLabels`.");
    }
    return extent(
        new Counts(
            through == null
                ? Store.Range.exactly(nodes)
                : new Store.Range(Math.min(1, nodes), nodes - Math.min(nodes / 2, FEW_CONNECTING)),
            Store.Range.exactly(nodes),
            Store.Range.exactly(config.get(Keys.RELATIONSHIP_COUNT)),
            new EdgeShape(plannedTypes(), through != null)),
        shape);
  }

  /** A graph that does not exist yet has the types that are named, or else one. */
  private int plannedTypes() {
    return Math.max(1, config.get(Keys.RELATIONSHIP_TYPES).size());
  }

  private Extent extent(Counts counts, FeatureColumns.Shape shape) {
    List<Integer> lengths = shape.lengths();
    boolean summed = config.get(Keys.AGGREGATION) == Aggregation.SUM;
    Store.Range members = counts.members();
    Store.Range nodes = counts.nodes();
    Store.Range links = counts.relationships();
    return new Extent(
        new Size(
            nodes.least(),
            links.least(),
            weighted,
            members.least(),
            lengths,
            shape.least(members.least()),
            EdgeShape.SIMPLEST),
        new Size(
            nodes.most(),
            links.most(),
            weighted || summed,
            members.most(),
            lengths,
            shape.most(members.most()),
            counts.shape()));
  }

  @Override
  public long peakBytes(Size size) {
    return GraphBuilder.peakBytes(size.nodes(), size.relationships(), weighted)
        + size.shape().bytes(size.entries())
        + NodeRoles.bytes(size)
        + size.featureBytes()
        + features.scratchBytes(size);
  }

  @Override
  public final Projection read(Job job, Consumer<Size> growth) {
    return job.stage(STAGE, () -> new Reading(job, growth).all());
  }

  /** Collects one graph. */
  private final class Reading implements Store.RelationshipVisitor {
    private final Job job;
    private final Consumer<Size> growth;
    private final Extent expected;
    private final NodeRoles nodes;

    /** The part of the stage's progress that comes before the edges. */
    private final double featureShare = features.isEmpty() ? 0 : 0.5;

    private final boolean repels = config.get(Keys.NEGATIVE_WEIGHTS) == NegativeWeights.REPEL;
    private final boolean areDistances = config.get(Keys.WEIGHT_MEANING) == WeightMeaning.DISTANCE;

    private GraphBuilder builder;

    /** Collects the negative relationships, once there is one that repels. */
    private @Nullable GraphBuilder repelling;

    private final Set<String> types = new HashSet<>();
    private String lastType = "";
    private long tokens;
    private long count;
    private long negative;

    Reading(Job job, Consumer<Size> growth) {
      this.job = job;
      this.growth = growth;
      this.expected = extent(job);
      this.nodes = roles(job);
      // Only the members and the connecting nodes outlast the reading.
      roles = null;
      reserve();
      this.builder = newBuilder();
    }

    private GraphBuilder newBuilder() {
      return new GraphBuilder(nodes.all().count(), aggregation(config));
    }

    Projection all() {
      List<String> warnings = new ArrayList<>(selected.filter().warnings());
      FeatureColumns.Values values =
          features.read(
              nodes.members(),
              job,
              share -> job.progress(featureShare * share),
              this::reserveTokens,
              warnings::add);
      MemberData data =
          new MemberData(
              values.tokens(), null, NodeWeights.read(store, config, nodes.members(), job));
      String reader = readEdges(nodes.all(), expected.most().relationships(), job, this);
      reserve();
      warnings.addAll(Sieve.emptied(sieves(), "relationships", count + negative == 0));
      if (negative > 0) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "Left out %,d of %,d relationships, whose weight is negative.",
                negative,
                negative + count));
      }
      Graph edges = builder.build(job);
      if (areDistances) {
        edges = Distances.toStrengths(edges, job);
      } else if (weighted) {
        Distances.doubt(weightProperties(), edges).ifPresent(warnings::add);
      }
      edges = GraphKeys.separatesTypes(config) ? edges : edges.withTypesAddedUp(job);
      if (repelling != null) {
        data =
            Repulsion.added(
                data, repelling.build(job), nodes.members().count(), job, warnings::add);
      }
      PropertyGraph graph =
          PropertyGraph.through(edges, nodes.kinds())
              .withFeatures(values.features())
              .withData(data);
      return new Projection(
          graph, nodes.members(), nodes.connecting(), count, Map.of("reader", reader), warnings);
    }

    @Override
    public void visit(int source, int target, double weight, String type) {
      if (weight < 0 && !repels) {
        negative++;
        return;
      }
      if (weight != 1 && !weighted) {
        weighted = true;
        reserve();
      }
      if (!type.equals(lastType)) {
        lastType = type;
        types.add(type);
      }
      if (weight < 0) {
        repelling = repelling == null ? newBuilder() : repelling;
        repelling.add(nodes.place(source), nodes.place(target), -weight);
      } else if (!areDistances) {
        builder.add(nodes.place(source), nodes.place(target), weight, type);
      } else if (source != target) {
        builder.add(
            nodes.place(source), nodes.place(target), Math.max(weight, Distances.TOUCHING), type);
      }
      if (++count % STEP == 0) {
        job.checkStop();
        reserve();
        double share = (double) count / Math.max(1, expected.most().relationships());
        job.progress(featureShare + (1 - featureShare) * share);
      }
    }

    @Override
    public void restart() {
      builder = newBuilder();
      repelling = null;
      count = 0;
      negative = 0;
    }

    private void reserveTokens(long found) {
      tokens = Math.max(tokens, found);
      reserve();
    }

    private void reserve() {
      Size least = expected.least();
      growth.accept(
          new Size(
              nodes.all().count(),
              Math.max(count, least.relationships()),
              weighted,
              nodes.members().count(),
              least.featureLengths(),
              least.tokens().atLeast(tokens),
              new EdgeShape(Math.max(1, types.size()), false)));
    }
  }
}
