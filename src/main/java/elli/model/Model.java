package elli.model;

import elli.graph.Feature;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Level;
import elli.search.Nats;
import elli.search.Offers;
import elli.search.Problem;
import elli.search.Settings;
import elli.search.Term;
import elli.terms.CloudTerm;
import elli.terms.CosineTerm;
import elli.terms.Directions;
import elli.terms.EdgeTerm;
import elli.terms.ItemTerm;
import elli.terms.Items;
import elli.terms.RepulsionTerm;
import elli.terms.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a property graph as terms of the cost. It follows from the data alone, so that a
 * fresh run, a rerun and an evaluation all judge by the same.
 *
 * @param items what the members reach, of all kinds
 * @param features those of {@code level}
 */
public record Model(
    PropertyGraph input,
    double[] copies,
    Level level,
    Rows items,
    List<Directions> features,
    double featureWeight,
    Job job) {
  /**
   * The model of a graph's members.
   *
   * @param copies the members that each stands for, itself included
   * @param countsCopies whether they count in the search. They say nothing about clusters, and
   *     matter only where sizes are limited
   * @param featureWeight from 0 to 1, or null to choose it from the data
   * @param ofVectors whether the graph joins the nearest neighbours of vectors
   */
  public static Model of(
      PropertyGraph input,
      double[] copies,
      boolean countsCopies,
      @Nullable Double featureWeight,
      boolean ofVectors,
      Job job) {
    int members = input.memberCount();
    double[] sizes = countsCopies ? copies : Arrays.stream(copies).map(count -> 1).toArray();
    Rows edges = edges(input, job);
    Rows repulsion = input.data().repulsion();
    if (repulsion != null && SignedTable.is(edges, repulsion)) {
      edges = SignedTable.raised(edges, input.graph().heaviest(), repulsion, job);
      repulsion = null;
    }
    Feature points = input.properties().points();
    edges = ofVectors ? edges : withoutHubs(compressed(edges, job), job);
    edges = points == null ? edges : new Repeats(edges, points.values()).apart(copies, job);
    Walk.Paths paths = Walk.of(input, job);
    Rows items = Items.shared(paths.counts(), Groups.singletons(members), job);
    List<ItemTerm> kinds = kinds(input, paths, items, job);
    Rows links = items.entryCount() == 0 ? edges : Rings.links(items, Integer.MAX_VALUE, edges, job);
    Properties own = Properties.of(input, job);
    Blend blend = Blend.of(featureWeight, own, items, links, job);
    Rows held = blend.features() > 0 ? own.items() : Rows.empty(members);
    Rows direct = blend.weight() < 1 ? edges : Rows.empty(members);
    Rows counts =
        Items.sideBySide(members, blend.weight() < 1 ? List.of(items, held) : List.of(held));
    Rows guide =
        held.entryCount() > 0
            ? Rings.links(counts, Rings.mostLinks(members), direct, job)
            : blend.weight() < 1 ? links : direct;
    List<Term> asRead = terms(blend.unsmoothed(), edges, repulsion, kinds, 1, own, job);
    asRead.addAll(blend.features() > 0 ? own.observed(blend.features()) : List.of());
    if (points != null) {
      asRead.add(new CloudTerm(points.values()));
    }
    Level observed = Level.of(asRead, guide, sizes);
    List<Directions> features = own.directions();
    if (blend.damping() > 0) {
      Smoothing smoothing = new Smoothing(edges, items, job);
      features =
          features.stream()
              .map(each -> smoothing.of(each, blend.damping()))
              .filter(Objects::nonNull)
              .toList();
    }
    Level level = observed;
    if (blend.damping() > 0 || counts.entryCount() > 0 || own.table() != null) {
      List<Term> terms = terms(blend, edges, repulsion, kinds, Settings.ITEM_SHARE, own, job);
      if (blend.features() > 0) {
        terms.addAll(
            own.guiding(
                blend.features(), blend.damping() > 0 ? features : null, terms.isEmpty(), job));
      }
      if (!kinds.isEmpty() && blend.items() > 0) {
        double mass = kinds.stream().mapToDouble(ItemTerm::mass).sum() / members;
        terms.add(
            new CosineTerm(
                Items.unitVectors(items, job), Settings.COSINE_NATS * blend.items() * mass));
      }
      level = Level.of(terms, guide, sizes).witnessedBy(asRead);
    }
    return new Model(
        input,
        copies,
        level,
        counts,
        blend.features() > 0 ? features : List.of(),
        blend.weight(),
        job);
  }

  /** The edges between members. */
  private static Rows edges(PropertyGraph input, Job job) {
    int members = input.memberCount();
    Rows edges = Rows.of(input.graph(), job);
    if (input.hasConnectingNodes()) {
      edges = edges.select(Groups.singletons(members), v -> v < members ? v : -1, members, job);
    }
    return edges;
  }

  /** An edge says little if it leads to a node that is linked to a large share of all. */
  private static Rows withoutHubs(Rows edges, Job job) {
    int count = edges.rowCount();
    double most =
        Math.max(Settings.HUB_SHARE * count, Settings.HUB_FACTOR * edges.entryCount() / count);
    if (IntStream.range(0, count).allMatch(node -> edges.length(node) <= most)) {
      return edges;
    }
    double[] factors = new double[count];
    Arrays.setAll(factors, node -> Math.min(1, StrictMath.pow(most / edges.length(node), 4)));
    return edges.scaled(factors, factors, job);
  }

  /** A term for each kind of item. */
  private static List<ItemTerm> kinds(PropertyGraph input, Walk.Paths paths, Rows items, Job job) {
    int[] all = Groups.singletons(input.memberCount());
    List<ItemTerm> terms = new ArrayList<>();
    for (int kind = 0; kind < input.kindCount(); kind++) {
      int own = kind;
      IntUnaryOperator ofKind = item -> input.kind(all.length + item) == own ? item : -1;
      Rows counts =
          input.kindCount() == 1
              ? items
              : Items.shared(
                  paths.counts().select(all, ofKind, paths.counts().columnCount(), job), all, job);
      Optional.ofNullable(ItemTerm.of(counts, paths.importances()[kind], job))
          .ifPresent(terms::add);
    }
    return terms;
  }

  private static List<Term> terms(
      Blend blend,
      Rows edges,
      @Nullable Rows repulsion,
      List<ItemTerm> kinds,
      double share,
      Properties features,
      Job job) {
    List<Term> terms = new ArrayList<>();
    if (blend.edges() > 0) {
      boolean isAlone =
          kinds.isEmpty() && (features.isEmpty() || blend.features() == 0 || blend.damping() > 0);
      Optional.ofNullable(EdgeTerm.of(edges, blend.edges(), job))
          .ifPresent(term -> terms.add(isAlone ? term : term.besideOthers()));
      kinds.forEach(kind -> terms.add(kind.times(share * blend.items())));
      Optional.ofNullable(repulsion)
          .map(rows -> RepulsionTerm.of(rows, blend.edges()))
          .ifPresent(terms::add);
    }
    return terms;
  }

  /**
   * Weights as {@code log(1 + weight / median)}, so that a few heavy edges do not drown the rest.
   */
  private static Rows compressed(Rows edges, Job job) {
    if (edges.values() == null
        || edges.entryCount() == 0
        || Objects.requireNonNull(EdgeTerm.of(edges, 1, job)).isSteady()) {
      return edges;
    }
    int step = 1 + edges.entryCount() / 10_000;
    double[] sample =
        IntStream.range(0, edges.entryCount() / step)
            .mapToDouble(i -> edges.value(i * step))
            .sorted()
            .toArray();
    double median = sample[sample.length / 2];
    return edges.reweighted((row, entry) -> Nats.log1p(edges.value(entry) / median), job);
  }

  public int memberCount() {
    return level.nodeCount();
  }

  /** How far a partition of all members stands out from chance. */
  public Structure structure(int[] labels) {
    if (Groups.count(labels) < 2) {
      return Structure.NONE;
    }
    Clusters clusters = Clusters.of(Problem.free(level.observed(), job), labels);
    if (clusters.standOut() || areComponents(labels)) {
      return Structure.CLEAR;
    }
    return clusters.evidence() > 0 ? Structure.WEAK : Structure.NONE;
  }

  /** Whether most members are in small closed groups, which no label has to be stated for. */
  private boolean areComponents(int[] labels) {
    int[] components = level.components(job);
    int[] both = Groups.intersection(labels, components);
    int[] sizes = Groups.sizes(both, Groups.count(both));
    int[] clusterSizes = Groups.sizes(labels, Groups.count(labels));
    int[] componentSizes = Groups.sizes(components, Groups.count(components));
    long closed =
        IntStream.range(0, labels.length)
            .filter(
                v ->
                    sizes[both[v]] == clusterSizes[labels[v]]
                        && sizes[both[v]] == componentSizes[components[v]])
            .filter(v -> sizes[both[v]] > 1 && 2 * sizes[both[v]] <= labels.length)
            .count();
    return 2 * closed > labels.length;
  }

  /**
   * How well each member stands for its cluster: high for a typical, central one, low for one at
   * the border or for a hub that belongs to every cluster. Only the order within a cluster counts.
   */
  public double[] typicality(int[] labels, int k) {
    if (input.isPlain()) {
      return Typicality.of(input.graph(), labels, k, job);
    }
    Clusters clusters = Clusters.of(Problem.free(level, job).withK(k), labels);
    double[] scores = new double[labels.length];
    job.forRanges(
        labels.length,
        Job.GRAIN,
        (from, to, worker) -> {
          Offers offers = clusters.offers(worker);
          for (int member = from; member < to; member++) {
            scores[member] = (float) clusters.scoreAtHome(member, offers);
          }
        });
    return scores;
  }
}
