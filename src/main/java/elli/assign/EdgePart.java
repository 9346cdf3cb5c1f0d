package elli.assign;

import elli.graph.Rows;
import elli.model.Tempering;
import elli.model.Trails;
import elli.search.Settings;
import elli.source.Link;
import elli.terms.EdgeRates;
import elli.terms.EdgeTerm;
import elli.terms.Rings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The edges between members. Each group of relationship types has rates of its own. */
final class EdgePart implements Part {
  /**
   * The edges of one group.
   *
   * @param hubs the factor of the edges to each hub
   * @param clarity what a unit of their weight counts among the links
   */
  private record Layer(
      EdgeRates rates,
      @Nullable DoubleUnaryOperator compression,
      Map<Long, Double> hubs,
      double clarity) {
    double weight(long neighbor, double relative) {
      return hubs.getOrDefault(neighbor, 1.0)
          * (compression == null ? relative : compression.applyAsDouble(relative));
    }
  }

  private final Basis.Types types;
  private final double unit;
  private final double importance;
  private final boolean ofVectors;

  /** Null for a group that joins no two members that have a cluster. */
  private final @Nullable Layer[] layers;

  /** What the links are multiplied by beside those of items. */
  private final double linkScale;

  private final int k;

  /**
   * Hands {@code links} the edges of all groups, each weighed by how well it follows the clusters.
   */
  EdgePart(Basis basis, double importance, Consumer<Rows> links) {
    this.importance = importance;
    types = basis.types;
    k = basis.k;
    unit = basis.input.graph().entryCount() > 0 ? basis.input.graph().heaviest() : 1;
    ofVectors = basis.input.properties().points() != null;
    layers = new Layer[types.count()];
    Rows sum = Rows.empty(basis.members());
    for (int group = 0; group < layers.length; group++) {
      Rows raw = Trails.edges(basis.input, types.groups(), group, basis.job);
      Rows edges = ofVectors ? raw : Tempering.of(raw, basis.job);
      EdgeTerm term = EdgeTerm.of(edges, importance, basis.job);
      if (term != null) {
        EdgeRates rates = term.rates(basis.labels, k, basis.job);
        double clarity =
            layers.length == 1
                ? 1
                : Math.min(1, Math.max(Settings.SILENT_WEIGHT, rates.separation())) / edges.mean();
        layers[group] =
            new Layer(
                rates,
                ofVectors ? null : Tempering.compression(raw, basis.job),
                ofVectors ? Map.of() : hubs(raw, basis),
                clarity);
        basis.terms.add(term);
        sum = layers.length == 1 ? edges : sum.plus(edges, clarity, basis.job);
      }
    }
    linkScale =
        basis.linking.isEmpty() || sum.entryCount() == 0
            ? 1
            : 2 * Rings.rarity(basis.members(), 2) / sum.mean();
    links.accept(sum);
  }

  private static Map<Long, Double> hubs(Rows edges, Basis basis) {
    double[] factors = Tempering.hubFactors(edges);
    Map<Long, Double> hubs = new HashMap<>();
    for (int member = 0; factors != null && member < factors.length; member++) {
      if (factors[member] < 1) {
        hubs.put(basis.id(member), factors[member]);
      }
    }
    return hubs;
  }

  /** One edge to a member that has a cluster. */
  private record Tie(long node, int group, int cluster) {}

  @Override
  public void score(Target target, Ballot ballot) {
    Map<Tie, Double> ties = new LinkedHashMap<>();
    for (Link link : target.links()) {
      int cluster = link.weight() > 0 ? target.cluster(link) : -1;
      if (cluster >= 0) {
        ties.merge(new Tie(link.node(), types.of(link), cluster), link.weight(), Double::sum);
      }
    }
    if (ofVectors && ties.containsValue(1.0)) {
      // Copies of a vector share a cluster.
      ties.values().removeIf(weight -> weight < 1);
    }
    Map<Integer, Map<Integer, Double>> byGroup = new TreeMap<>();
    ties.forEach(
        (tie, stored) -> {
          Layer layer = layers[tie.group];
          // A link of a kind that the survey has not seen is taken to say a nat.
          ballot.offer(tie.cluster, layer == null ? importance : 0);
          if (layer != null) {
            double weight = layer.weight(tie.node, stored / unit);
            byGroup
                .computeIfAbsent(tie.group, none -> new HashMap<>())
                .merge(tie.cluster, weight, Double::sum);
            ballot.link(1, linkScale * layer.clarity * weight);
            ballot.lead(tie.cluster, linkScale * layer.clarity * weight);
          }
        });
    byGroup.forEach(
        (group, weights) -> {
          EdgeRates rates = Objects.requireNonNull(layers[group]).rates;
          double degree = weights.values().stream().mapToDouble(Double::doubleValue).sum();
          ballot.score(
              c ->
                  rates.score(
                      c, weights.getOrDefault(c, 0.0), degree, c == target.own, target.own < 0));
        });
  }

  @Override
  public long bytes() {
    return Arrays.stream(layers)
        .filter(Objects::nonNull)
        .mapToLong(layer -> 3L * Double.BYTES * k + Survey.ENTRY_BYTES * layer.hubs.size())
        .sum();
  }
}
