package elli.tools.bench.vectors;

import elli.graph.PropertyGraph;
import elli.neighbors.Metric;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.quality.Agreement;
import elli.runtime.Job;
import elli.tools.bench.paper.Images;
import java.nio.file.Path;
import java.util.Arrays;

/** Labelled vectors, named after their folder. */
record VectorSet(String name, Images images) {
  static final int NEIGHBORS = 10;

  static VectorSet read(Path folder) {
    return new VectorSet(String.valueOf(folder.getFileName()), Images.read(folder));
  }

  /** The plugin's defaults, but for the method. */
  static SearchOptions options(SearchMethod method) {
    return new SearchOptions(NEIGHBORS, Metric.COSINE, method, false);
  }

  int size() {
    return images.labels().length;
  }

  /** The NMI of the default objective's clusters on a graph of these vectors. */
  double clusterAndScore(PropertyGraph graph, Job job) {
    Options options = Options.clusters(images.classCount()).ofVectors(true).build();
    Clustering clustering = Elli.clusterMembers(() -> graph, options, job);
    int[] labels = new int[size()];
    Arrays.setAll(
        labels,
        node -> {
          Cluster cluster = clustering.clusterOf(node);
          return cluster == null ? options.k() : (int) cluster.id();
        });
    return Agreement.of(labels, images.labels(), job).nmi();
  }
}
