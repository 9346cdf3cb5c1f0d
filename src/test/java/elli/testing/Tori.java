package elli.testing;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Graphs of any size whose spectrum has a closed form. */
public final class Tori {
  private Tori() {}

  /** A torus with these sides. Each eigenvalue is the mean of one from each side's cycle. */
  public static Graph torus(int... sides) {
    int n = IntStream.of(sides).reduce(1, (a, b) -> a * b);
    GraphBuilder builder = new GraphBuilder(n);
    for (int node = 0; node < n; node++) {
      int stride = 1;
      for (int side : sides) {
        builder.add(
            node, node / stride % side == side - 1 ? node - (side - 1) * stride : node + stride);
        stride *= side;
      }
    }
    return Graphs.build(builder);
  }

  public static double[] torusSpectrum(int count, int... sides) {
    double[] sums = {0};
    for (int side : sides) {
      double[] before = sums;
      sums = new double[before.length * side];
      Arrays.setAll(
          sums,
          i -> before[i / side] + (1 - Math.cos(2 * Math.PI * (i % side) / side)) / sides.length);
    }
    return Arrays.stream(sums).sorted().limit(count).toArray();
  }
}
