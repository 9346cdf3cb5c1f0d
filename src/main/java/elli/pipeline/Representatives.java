package elli.pipeline;

import elli.grouping.Partition;
import elli.model.Fit;
import elli.model.Model;
import elli.model.Start;
import elli.model.Typicality;
import java.util.Arrays;
import java.util.BitSet;

/** Chooses the member that stands for each cluster. */
final class Representatives {
  /** An earlier representative stays unless over this share of its cluster is more typical. */
  private static final double FAIR_SHARE = 0.25;

  private Representatives() {}

  /** The paper's own, or else the most typical member, unless an earlier one is still fair. */
  static Partition choose(Selection selection, Fit fit, int k, Model model, Options options) {
    Start start = fit.start();
    if (options.objective() == Objective.PAPER
        && start != null
        && start.labels().length == fit.labels().length) {
      return start.partition();
    }
    int[] labels = fit.labels();
    double[] typicality = model.typicality(labels, k);
    Partition best = Typicality.partition(labels, k, typicality);
    BitSet earlier = options.keep() == Keep.IDS ? new BitSet() : options.seedRepresentatives();
    if (earlier.isEmpty()) {
      return best;
    }
    int[] holders = new int[k];
    Arrays.fill(holders, -1);
    for (int member = 0; member < labels.length; member++) {
      int holder = holders[labels[member]];
      if (earlier.get(selection.members()[member])
          && (holder < 0 || typicality[member] > typicality[holder])) {
        holders[labels[member]] = member;
      }
    }
    int[] sizes = new int[k];
    int[] above = new int[k];
    for (int member = 0; member < labels.length; member++) {
      int holder = holders[labels[member]];
      sizes[labels[member]]++;
      above[labels[member]] += holder >= 0 && typicality[member] > typicality[holder] ? 1 : 0;
    }
    for (int cluster = 0; cluster < k; cluster++) {
      if (holders[cluster] >= 0 && above[cluster] <= FAIR_SHARE * sizes[cluster]) {
        best.representatives()[cluster] = holders[cluster];
      }
    }
    return best;
  }
}
