package elli.pipeline;

import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.model.Model;
import elli.quality.ConnectingNodes;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The members that somebody has put into clusters, under the cost.
 *
 * @param labels those of the model's members, which may have gaps
 */
record Labelled(Model model, int[] labels) {
  /** Null if no label is 0 or more. */
  static @Nullable Labelled of(PropertyGraph input, int[] labels, Job job) {
    int[] all = ConnectingNodes.extend(input, labels, Groups.count(labels), job);
    int[] nodes =
        IntStream.range(0, all.length)
            .filter(v -> all[v] >= 0 && (v >= labels.length || input.original(v) == v))
            .toArray();
    if (nodes.length == 0) {
      return null;
    }
    PropertyGraph assigned = input.induced(nodes, job);
    int[] kept = Arrays.stream(nodes, 0, assigned.memberCount()).map(v -> labels[v]).toArray();
    double[] ones = Arrays.stream(kept).mapToDouble(label -> 1).toArray();
    return new Labelled(Model.of(assigned, ones, false, null, false, job), kept);
  }

  Structure structure() {
    return model.structure(Groups.renumbered(labels));
  }

  /** The nats that each cluster saves, up to the highest label. */
  double[] evidence() {
    return Clusters.of(Problem.free(model.level().observed(), model.job()), labels).savings();
  }
}
