package elli.assign;

import elli.graph.Feature;
import elli.model.Features;
import elli.model.Spread;
import elli.source.Coding;
import elli.terms.DirectionRates;
import elli.terms.DirectionTerm;
import org.jspecify.annotations.Nullable;

/** A feature that is a vector or a place. */
record VectorPart(
    Coding coding,
    Features.Lift lift,
    DirectionRates rates,
    Spread.Centres centres,
    Spread.Ruler ruler)
    implements Part {
  /** Null if it does not vary among the members that have a cluster. */
  static @Nullable VectorPart of(Feature feature, Coding coding, double importance, Basis basis) {
    Features.Lifted lifted = Features.of(feature, basis.job);
    if (lifted == null) {
      return null;
    }
    DirectionTerm term = new DirectionTerm(lifted.directions(), importance);
    basis.terms.add(term);
    Spread spread = new Spread(lifted.directions().rows(), basis.labels, basis.k, basis.job);
    return new VectorPart(
        coding,
        lifted.lift(),
        term.rates(basis.labels, basis.k, basis.job),
        spread.centres(),
        spread.explainByCentres(new double[basis.members()]));
  }

  @Override
  public void score(Target target, Ballot ballot) {
    float[] vector = coding.numbers(target.graph, target.node);
    float[] direction = vector == null ? null : lift.direction(vector);
    if (direction != null) {
      ballot.offerAll();
      ballot.score(cluster -> rates.score(cluster, direction, cluster == target.own));
      ballot.explain(
          c ->
              rates.hasOthers(c, c == target.own)
                  ? ruler.nats(centres.distance(direction, c, c == target.own))
                  : 0);
    }
  }

  /** The sums are the centres again, in double precision. */
  @Override
  public long bytes() {
    return 3 * centres.bytes() + 2 * coding.bytes();
  }
}
