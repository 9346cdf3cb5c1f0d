package elli.refine;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a search aims at.
 *
 * @param rough the costs that, one after the other, shape a new partition
 * @param fine the cost that improves good partitions, and ranks them while the search goes on
 * @param closing the costs of the last cycle
 * @param verdict ranks all partitions met, to choose the result; the lower the better
 * @param connected whether each cluster should be in one piece
 */
record Goal(
    List<Cost> rough,
    Cost fine,
    List<Cost> closing,
    ToDoubleFunction<Clusters> verdict,
    boolean connected) {
  static Goal lowest(Cost cost) {
    return new Goal(List.of(cost), cost, List.of(cost), cost::score, true);
  }

  /** Low powers find natural cuts, and high ones even out the clusters at the top. */
  static Goal lowestMaxConductance() {
    return new Goal(
        List.of(ConductancePower.to(4), ConductancePower.to(16)),
        ConductancePower.to(32),
        List.of(ConductancePower.to(32), ConductancePower.to(128)),
        Clusters::maxConductance,
        false);
  }

  /** The cost under which a finished partition is a local optimum. */
  Cost last() {
    return closing.get(closing.size() - 1);
  }
}
