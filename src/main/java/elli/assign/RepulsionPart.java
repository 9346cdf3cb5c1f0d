package elli.assign;

import elli.graph.Rows;
import elli.search.Settings;
import elli.source.Link;
import elli.terms.RepulsionRates;
import elli.terms.RepulsionTerm;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The edges between members that speak for different clusters. */
record RepulsionPart(RepulsionRates rates) implements Part {
  /** Null if no two members that have a cluster repel each other. */
  static @Nullable RepulsionPart of(Basis basis, double importance) {
    Rows edges = basis.input.data().repulsion();
    RepulsionTerm term = edges == null ? null : RepulsionTerm.of(edges, importance);
    if (term == null) {
      return null;
    }
    basis.terms.add(term);
    return new RepulsionPart(term.rates(basis.labels, basis.k, basis.job));
  }

  @Override
  public void score(Target target, Ballot ballot) {
    Map<Integer, Double> weights = new HashMap<>();
    for (Link link : target.links()) {
      int cluster = link.weight() < 0 ? target.cluster(link) : -1;
      if (cluster >= 0) {
        weights.merge(cluster, -link.weight(), Double::sum);
      }
    }
    double degree = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    ballot.score(c -> rates.score(c, weights.getOrDefault(c, 0.0), degree, c == target.own));
    // Among few camps, a member's foes alone tell where it stands.
    if (degree > 0 && rates.sums().length <= Settings.FEW_CLUSTERS) {
      ballot.offerAll();
    }
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * rates.sums().length;
  }
}
