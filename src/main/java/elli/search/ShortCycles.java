package elli.search;

import elli.graph.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Tells whether coarsening, which goes by short cycles, may be blind to a graph's communities. */
final class ShortCycles {
  /** A walk starts from one in so many nodes. */
  private static final int WALKS_APART = 8;

  private ShortCycles() {}

  /**
   * Whether a sketch can tell all the communities apart. Of walks of three steps, one from each
   * node, at most about one for each community comes back, and hardly any by chance.
   *
   * @param links with sorted rows
   */
  static boolean areFew(Rows links) {
    SplittableRandom random = new SplittableRandom(0);
    double returns = 0;
    for (int node = 0; node < links.rowCount(); node += WALKS_APART) {
      if (links.length(node) > 0) {
        int far = neighbor(links, neighbor(links, node, random), random);
        if (Arrays.binarySearch(links.columns(), links.start(node), links.end(node), far) >= 0) {
          returns += (double) WALKS_APART / links.length(far);
        }
      }
    }
    return returns < Settings.FEW_CLUSTERS;
  }

  private static int neighbor(Rows links, int node, SplittableRandom random) {
    return links.columns()[random.nextInt(links.start(node), links.end(node))];
  }
}
