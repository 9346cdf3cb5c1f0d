package elli.search;

import elli.graph.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Tells whether coarsening, which goes by short cycles, may be blind to a graph's communities. */
final class ShortCycles {
  /** A walk starts from one in so many nodes. */
  private static final int WALKS_APART = 8;

  /** Squares count too, since a mesh or a graph of two sides has no triangles. */
  private static final int LONGEST = 4;

  private ShortCycles() {}

  /**
   * Whether a sketch can tell all the communities apart. Of walks that do not turn back, one from
   * each node, at most about one for each community returns after three steps, and as many after
   * four. Hardly any does by chance.
   *
   * @param links with sorted rows
   */
  static boolean areFew(Rows links) {
    SplittableRandom random = new SplittableRandom(0);
    double returns = 0;
    for (int node = 0; node < links.rowCount(); node += WALKS_APART) {
      int before = -1;
      int at = node;
      for (int step = 1; step < LONGEST && links.length(at) > (step > 1 ? 1 : 0); step++) {
        int next = onwards(links, at, before, random);
        before = at;
        at = next;
        if (step > 1
            && Arrays.binarySearch(links.columns(), links.start(at), links.end(at), node) >= 0) {
          returns += (double) WALKS_APART / links.length(at);
        }
      }
    }
    return returns < 2 * Settings.FEW_CLUSTERS;
  }

  /** A neighbour other than the one that the walk came from. */
  private static int onwards(Rows links, int node, int before, SplittableRandom random) {
    int next =
        links.columns()[random.nextInt(links.start(node), links.end(node) - (before < 0 ? 0 : 1))];
    return next == before ? links.columns()[links.end(node) - 1] : next;
  }
}
