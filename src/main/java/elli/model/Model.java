package elli.model;

import elli.graph.Feature;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.graph.Subset;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Level;
import elli.search.Offers;
import elli.search.Problem;
import elli.search.Settings;
import elli.search.Term;
import elli.terms.CloudTerm;
import elli.terms.CosineTerm;
import elli.terms.Directions;
import elli.terms.ItemTerm;
import elli.terms.Items;
import elli.terms.RepulsionTerm;
import elli.terms.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a property graph as terms of the cost. It follows from the data alone, so that a
 * fresh run, a rerun and an evaluation all judge by the same.
 *
 * @param items what the members reach, of all kinds
 * @param features those of {@code level}
 * @param contributions what each type and property adds to the evidence of a partition
 */
public record Model(
    PropertyGraph input,
    double[] copies,
    Level level,
    Rows items,
    List<Directions> features,
    double featureWeight,
    Function<int[], List<Contribution>> contributions,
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
    edges = points == null ? edges : new Repeats(edges, points.values()).apart(copies, job);
    Relationships all = new Relationships(input, edges, ofVectors, job);
    Voices voices = Voices.of(all, input.graph().types().areSeparate(), job);
    edges = voices.edges();
    Rows items = voices.items();
    List<ItemTerm> kinds = voices.kinds();
    Rows links =
        items.entryCount() == 0 ? edges : Rings.links(items, Integer.MAX_VALUE, edges, job);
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
    List<Term> asRead = terms(blend.unsmoothed(), voices, repulsion, 1, own);
    Contributions credits =
        new Contributions(
            all.groups(), voices.layers(), all.steps(), List.copyOf(asRead), blend.features());
    asRead.addAll(blend.features() > 0 ? own.observed(blend.features()) : List.of());
    if (points != null) {
      asRead.add(new CloudTerm(points.values()));
    }
    Level observed = Level.of(asRead, guide, sizes);
    List<Directions> features = smoothed(own.directions(), blend.damping(), edges, items, job);
    Level level = observed;
    if (blend.damping() > 0 || counts.entryCount() > 0 || own.table() != null) {
      List<Term> terms = terms(blend, voices, repulsion, Settings.ITEM_SHARE, own);
      if (blend.features() > 0) {
        terms.addAll(
            own.guiding(
                blend.features(), blend.damping() > 0 ? features : null, terms.isEmpty(), job));
      }
      if (!kinds.isEmpty() && blend.items() > 0) {
        double mass = kinds.stream().mapToDouble(ItemTerm::mass).sum() / members;
        terms.add(
            new CosineTerm(voices.unitVectors(job), Settings.COSINE_NATS * blend.items() * mass));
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
        labels -> credits.of(input, labels, job),
        job);
  }

  private static List<Directions> smoothed(
      List<Directions> features, double damping, Rows edges, Rows items, Job job) {
    if (damping == 0) {
      return features;
    }
    Smoothing smoothing = new Smoothing(edges, items, job);
    return features.stream()
        .map(each -> smoothing.of(each, damping))
        .filter(Objects::nonNull)
        .toList();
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

  private static List<Term> terms(
      Blend blend, Voices voices, @Nullable Rows repulsion, double share, Properties features) {
    List<ItemTerm> kinds = voices.kinds();
    List<Term> terms = new ArrayList<>();
    if (blend.edges() > 0) {
      boolean isAlone = features.isEmpty() || blend.features() == 0 || blend.damping() > 0;
      terms.addAll(voices.all().edgeTerms(voices.layers(), blend.edges(), isAlone));
      kinds.forEach(kind -> terms.add(kind.times(share * blend.items())));
      Optional.ofNullable(repulsion)
          .map(rows -> RepulsionTerm.of(rows, blend.edges()))
          .ifPresent(terms::add);
    }
    return terms;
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
    if (clusters.standOut()) {
      return Structure.CLEAR;
    }
    int[] components = level.components(job);
    if (areComponents(labels, components)) {
      return Structure.CLEAR;
    }
    return clusters.evidence() > 0 || partsLargestComponent(labels, components)
        ? Structure.WEAK
        : Structure.NONE;
  }

  /** Tiny components save less than their labels cost, which must not hide what the rest has. */
  private boolean partsLargestComponent(int[] labels, int[] components) {
    int largest = Groups.byFalling(level.sizesOf(components))[0];
    Subset members = Subset.of(labels.length, member -> components[member] == largest);
    int[] own = Groups.renumbered(members.pick(labels));
    return !members.isAll()
        && Groups.count(own) > 1
        && Clusters.of(Problem.free(level.observed().restrict(members, job), job), own).evidence()
            > 0;
  }

  /** Whether most members are in small closed groups, which no label has to be stated for. */
  private static boolean areComponents(int[] labels, int[] components) {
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
