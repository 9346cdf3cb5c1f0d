package elli.tools.bench.vectors;

import static elli.kernel.SimilarityKernel.COLUMN_STEP;
import static elli.kernel.SimilarityKernel.ROW_STEP;

import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.kernel.SimilarityKernel;
import elli.neighbors.NearestNeighbors;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins each unit vector to its nearest anchors, which are connecting nodes. The anchors come from
 * a few steps of k-means on a sample. The weights are Gaussian, as wide as the mean distance.
 */
final class AnchorGraph {
  private static final int LINKS = 5;
  private static final int SAMPLE_PER_ANCHOR = 10;
  private static final int ITERATIONS = 3;
  private static final int STRIP = 8 * ROW_STEP;
  private static final int DEPTH = 200;

  private record Link(int anchor, double distance) {}

  private AnchorGraph() {}

  static PropertyGraph of(float[][] vectors, int count, Job job) {
    float[][] sample = spread(vectors, SAMPLE_PER_ANCHOR * count);
    float[][] anchors = spread(sample, count);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      moveToMeans(anchors, sample, nearest(sample, anchors, 1, job));
    }
    Link[][] links = nearest(vectors, anchors, Math.min(LINKS, anchors.length), job);
    double width =
        Arrays.stream(links)
            .flatMap(Arrays::stream)
            .mapToDouble(Link::distance)
            .average()
            .orElseThrow();
    GraphBuilder builder = new GraphBuilder(vectors.length + anchors.length);
    for (int node = 0; node < vectors.length; node++) {
      for (Link link : links[node]) {
        double far = link.distance() / width;
        builder.add(node, vectors.length + link.anchor(), StrictMath.exp(-far * far / 2));
      }
    }
    return PropertyGraph.through(builder.build(job), new int[anchors.length]);
  }

  /** At most {@code count} of the vectors, evenly spaced. */
  private static float[][] spread(float[][] vectors, int count) {
    int size = Math.min(count, vectors.length);
    return IntStream.range(0, size)
        .mapToObj(i -> vectors[(int) ((long) i * vectors.length / size)])
        .toArray(float[][]::new);
  }

  private static void moveToMeans(float[][] anchors, float[][] sample, Link[][] links) {
    double[][] sums = new double[anchors.length][anchors[0].length];
    for (int i = 0; i < sample.length; i++) {
      double[] sum = sums[links[i][0].anchor()];
      for (int d = 0; d < sum.length; d++) {
        sum[d] += sample[i][d];
      }
    }
    Arrays.setAll(
        anchors,
        a ->
            Arrays.stream(sums[a]).allMatch(x -> x == 0)
                ? anchors[a]
                : NearestNeighbors.toUnit(sums[a]));
  }

  private static Link[][] nearest(float[][] vectors, float[][] anchors, int count, Job job) {
    SimilarityKernel kernel = SimilarityKernel.matching(job.kernel());
    int length = anchors[0].length;
    int width = Job.rangeCount(anchors.length, COLUMN_STEP) * COLUMN_STEP;
    float[][] padded = padded(anchors, 0, width);
    float[][] columns = kernel.newColumns(width, length);
    for (int c = 0; c < width; c += 4) {
      kernel.setColumns(columns, c, padded[c], padded[c + 1], padded[c + 2], padded[c + 3]);
    }
    Link[][] links = new Link[vectors.length][];
    job.forRanges(
        vectors.length,
        STRIP,
        (from, to, worker) -> {
          float[][] rows = padded(vectors, from, STRIP);
          float[][] cosines = new float[STRIP][width];
          for (int d = 0; d < length; d += DEPTH) {
            kernel.addProducts(rows, columns, d, Math.min(length, d + DEPTH), cosines, 0, width);
          }
          for (int node = from; node < to; node++) {
            float[] row = cosines[node - from];
            links[node] =
                Stream.generate(() -> takeNearest(row, anchors.length))
                    .limit(count)
                    .toArray(Link[]::new);
          }
        });
    return links;
  }

  /** So many vectors from this one on, the last repeated where they run out. */
  private static float[][] padded(float[][] vectors, int from, int count) {
    float[][] part = new float[count][];
    Arrays.setAll(part, i -> vectors[Math.min(vectors.length - 1, from + i)]);
    return part;
  }

  private static Link takeNearest(float[] cosines, int anchors) {
    int best = 0;
    for (int anchor = 1; anchor < anchors; anchor++) {
      best = cosines[anchor] > cosines[best] ? anchor : best;
    }
    Link link = new Link(best, Math.sqrt(Math.max(0, 2 - 2 * cosines[best])));
    cosines[best] = Float.NEGATIVE_INFINITY;
    return link;
  }
}
