package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;

/**
 * Where k is less than a graph has, it costs least to join two small groups, even ones that hardly
 * touch. Nobody would call those one cluster, so one of them joins a cluster that it is linked to.
 */
final class Bridges {
  private Bridges() {}

  /**
   * Where one half of a cluster has its links.
   *
   * @param partner the other cluster that gets most of them, or -1
   * @param share the part of its links that lead there
   */
  private record Ties(int partner, double share) {}

  /** Only on small graphs, since every cluster is cut on trial. */
  static int[] mended(Problem problem, int[] found) {
    Level level = problem.level();
    if (!level.wantsConnected()
        || problem.k() < 3
        || !problem.limits().equals(SizeLimits.NONE)
        || level.isLarge()) {
      return found;
    }
    int[] labels = found.clone();
    boolean[] hasGrown = new boolean[problem.k()];
    for (Splits.Split split : new Splits(problem, found).list()) {
      if (!hasGrown[found[split.nodes()[0]]]
          && split.evidence() > Settings.CLEAR_NATS
          && split.separation(problem.job()) > Settings.CLEAN_SEPARATION) {
        Groups halves = Groups.of(split.sides());
        int[] first = Groups.pick(split.nodes(), halves.nodes(0));
        int[] second = Groups.pick(split.nodes(), halves.nodes(1));
        double cut = cut(split);
        Ties ofFirst = ties(problem, labels, first, cut);
        Ties ofSecond = ties(problem, labels, second, cut);
        Ties stronger = ofFirst.share > ofSecond.share ? ofFirst : ofSecond;
        if (stronger.partner >= 0) {
          hasGrown[stronger.partner] = true;
          for (int node : ofFirst.share > ofSecond.share ? first : second) {
            labels[node] = stronger.partner;
          }
        }
      }
    }
    return labels;
  }

  private static double cut(Splits.Split split) {
    Rows links = split.part().links();
    double sum = 0;
    for (int node = 0; node < links.rowCount(); node++) {
      for (int at = links.start(node); at < links.end(node); at++) {
        sum += split.sides()[node] < split.sides()[links.columns()[at]] ? links.value(at) : 0;
      }
    }
    return sum;
  }

  /** A partner must get many times the weight that joins the halves. */
  private static Ties ties(Problem problem, int[] labels, int[] half, double cut) {
    Rows links = problem.level().links();
    Tally weights = new Tally(problem.k());
    double volume = 0;
    for (int node : half) {
      volume += problem.level().volumes()[node];
      for (int at = links.start(node); at < links.end(node); at++) {
        weights.add(labels[links.columns()[at]], links.value(at));
      }
    }
    Ties best = new Ties(-1, 0);
    for (int i = 0; i < weights.size(); i++) {
      int cluster = weights.key(i);
      double weight = weights.sum(cluster);
      if (cluster != labels[half[0]]
          && weight > Settings.THIN_BRIDGE * cut
          && weight / volume > best.share) {
        best = new Ties(cluster, weight / volume);
      }
    }
    return best;
  }
}
