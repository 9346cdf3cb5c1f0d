package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.quality.Agreement;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Runs the pipeline, and checks on every result what all results promise. */
final class Runs {
  private Runs() {}

  static Options options(int k, Objective objective) {
    return Options.clusters(k).objective(objective).build();
  }

  static Clustering run(Graph graph, int k, Objective objective) {
    return run(graph, options(k, objective));
  }

  static Clustering run(Graph graph, Options options) {
    return run(graph, options, 2, Kernels.best());
  }

  static Clustering run(Graph graph, Options options, int threads, Kernel kernel) {
    try (Job job = new Job(threads, kernel, Monitor.NONE)) {
      Clustering result = Elli.cluster(graph, options, job);
      if (!options.isAuto() && !options.hierarchy()) {
        assertThat(result.clusters()).hasSize(options.k());
      }
      assertValid(graph, result);
      return result;
    }
  }

  /** Runs on each kernel, which must agree. */
  static Clustering onEveryKernel(Graph graph, int k, Objective objective) {
    List<Clustering> results =
        Kernels.available().stream()
            .map(kernel -> run(graph, options(k, objective), 2, kernel))
            .toList();
    results.forEach(result -> assertSame(result, results.get(0)));
    return results.get(0);
  }

  static void assertSame(Clustering actual, Clustering expected) {
    assertThat(ids(actual)).isEqualTo(ids(expected));
    assertThat(actual.clusters()).isEqualTo(expected.clusters());
  }

  /** Each node's id, -1 if it was set aside. */
  static int[] ids(Clustering result) {
    return IntStream.range(0, result.nodeCount())
        .mapToObj(result::clusterOf)
        .mapToInt(cluster -> cluster == null ? -1 : Math.toIntExact(cluster.id()))
        .toArray();
  }

  /** The ids as seeds for a later run. */
  static long[] seeds(Clustering result) {
    return Arrays.stream(ids(result)).asLongStream().toArray();
  }

  /** The agreement with the classes of the first nodes. Those set aside are one more group. */
  static double nmi(Clustering result, int[] classes) {
    int[] ids = Arrays.stream(ids(result), 0, classes.length).map(id -> id + 1).toArray();
    try (Job job = Job.of(1)) {
      return Agreement.of(ids, classes, job).nmi();
    }
  }

  /** The components that are left when the edges between clusters are gone. */
  static int pieces(Graph graph, Clustering result) {
    int[] ids = ids(result);
    GraphBuilder inside = new GraphBuilder(ids.length);
    for (int node = 0; node < ids.length; node++) {
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        inside.add(node, graph.targets()[entry], ids[node] == ids[graph.targets()[entry]] ? 1 : 0);
      }
    }
    try (Job job = Job.of(1)) {
      return Components.find(inside.build(job), job).count();
    }
  }

  /** Asserts the same partition, whatever its ids. */
  static void assertPartition(Clustering result, IntUnaryOperator expected) {
    int[] truth = IntStream.range(0, result.nodeCount()).map(expected).toArray();
    assertThat(byFirstUse(ids(result))).isEqualTo(byFirstUse(truth));
  }

  private static int[] byFirstUse(int[] labels) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return Arrays.stream(labels)
        .map(l -> numbers.computeIfAbsent(l, x -> numbers.size()))
        .toArray();
  }

  static Graph scaled(Graph graph, double factor) {
    GraphBuilder builder = new GraphBuilder(graph.nodeCount());
    for (int node = 0; node < graph.nodeCount(); node++) {
      builder.add(node, node, factor * graph.loop(node));
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        if (graph.targets()[entry] > node) {
          builder.add(node, graph.targets()[entry], factor * graph.weight(entry));
        }
      }
    }
    return Graphs.build(builder);
  }

  private static void assertValid(Graph graph, Clustering result) {
    // Per cluster: size, volume and cut, recounted edge by edge.
    Map<Cluster, double[]> recount = new HashMap<>();
    int unassigned = 0;
    boolean affinitiesAreCosines = true;
    for (int node = 0; node < graph.nodeCount(); node++) {
      Cluster cluster = result.clusterOf(node);
      if (cluster == null) {
        unassigned++;
        continue;
      }
      double affinity = result.affinity(node);
      affinitiesAreCosines &=
          result.eigenvalues().isEmpty() ? Double.isNaN(affinity) : Math.abs(affinity) <= 1;
      double[] sums = recount.computeIfAbsent(cluster, c -> new double[3]);
      sums[0]++;
      sums[1] += 2 * graph.loop(node);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        sums[1] += graph.weight(entry);
        sums[2] +=
            cluster.equals(result.clusterOf(graph.targets()[entry])) ? 0 : graph.weight(entry);
      }
    }
    assertThat(affinitiesAreCosines).isTrue();
    assertThat(result.unassignedCount()).isEqualTo(unassigned);
    assertThat(result.clusters()).containsExactlyInAnyOrderElementsOf(recount.keySet());
    assertThat(result.clusters()).extracting(Cluster::id).isSorted().doesNotHaveDuplicates();
    recount.forEach(
        (cluster, sums) -> {
          assertThat(result.clusterOf(cluster.representative())).isEqualTo(cluster);
          assertThat(cluster.size()).isEqualTo((int) sums[0]);
          assertThat(cluster.volume()).isCloseTo(sums[1], within(1e-9 * sums[1]));
          assertThat(cluster.conductance())
              .isCloseTo(sums[1] == 0 ? 0 : sums[2] / sums[1], within(1e-9));
          assertThat(result.maxConductance()).isGreaterThanOrEqualTo(cluster.conductance());
        });
    if (result.conductanceLowerBound() != null) {
      assertThat(result.maxConductance()).isGreaterThanOrEqualTo(result.conductanceLowerBound());
    }
  }
}
