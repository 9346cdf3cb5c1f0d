package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.OutputKeys;
import elli.graph.PropertyGraph;
import elli.pipeline.Clustering;
import elli.report.Links;
import elli.report.Subject;
import elli.report.Summary;
import elli.runtime.Job;
import elli.source.ClusterNodes.Place;
import elli.source.ValueGroups;
import elli.traits.Naming;
import elli.traits.NodeData;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a cluster's node is to say: its row of {@code elli.summary}, and its strongest links.
 *
 * @param links those of which it is the source, to other clusters of its level
 */
record ClusterSheet(
    Place place, long level, @Nullable Place parent, Summary row, List<Links.Link> links) {
  private static final int LINKS = 10;

  /** One for each cluster of each level, the coarsest first. */
  static List<ClusterSheet> of(
      PropertyGraph graph,
      NodeData data,
      Clustering clustering,
      Config config,
      Job job,
      LongConsumer reserve) {
    reserve.accept(clustering.levelCount() * ValueGroups.bytes(clustering.nodeCount()));
    List<ValueGroups> levels = Subject.levelsOf(clustering, WritePolicy.minSize(config));
    BitSet flagged = new BitSet();
    if (OutputKeys.of(config, Keys.WRITE_PROPERTY).names().containsKey(NodeColumn.REPRESENTATIVE)) {
      clustering.clusters().forEach(cluster -> flagged.set(cluster.representative()));
    }
    List<ClusterSheet> sheets = new ArrayList<>();
    Naming naming = new Naming();
    long[] reserved = {0};
    for (int level = 0; level < levels.size() && levels.get(level).count() > 0; level++) {
      // What one level has reserved serves the next.
      long[] used = {0};
      LongConsumer scratch =
          bytes -> {
            used[0] += bytes;
            if (used[0] > reserved[0]) {
              reserve.accept(used[0] - reserved[0]);
              reserved[0] = used[0];
            }
          };
      Subject subject =
          new Subject(graph, data, 0, levels.subList(0, level + 1), flagged, null, List.of());
      Map<Object, List<Links.Link>> links =
          strongest(Links.of(graph, levels.get(level), job, scratch), job);
      for (Summary row : Summary.rows(subject, naming, config, job, scratch).toList()) {
        sheets.add(
            new ClusterSheet(
                Place.of(level, level == levels.size() - 1, (Long) row.id()),
                level,
                row.parentId() instanceof Long id ? new Place(level - 1, id) : null,
                row,
                links.getOrDefault(row.id(), List.of())));
      }
    }
    return sheets;
  }

  /** By their source, the links that are among the strongest of either end. */
  private static Map<Object, List<Links.Link>> strongest(Stream<Links.Link> byWeight, Job job) {
    Map<Object, Integer> seen = new HashMap<>();
    Map<Object, List<Links.Link>> kept = new HashMap<>();
    byWeight.forEachOrdered(
        link -> {
          job.checkStop();
          int rank = seen.merge(link.source(), 1, Integer::sum);
          if (Math.min(rank, seen.merge(link.target(), 1, Integer::sum)) <= LINKS) {
            kept.computeIfAbsent(link.source(), none -> new ArrayList<>()).add(link);
          }
        });
    return kept;
  }

  Place target(Links.Link link) {
    return new Place(place.level(), (Long) link.target());
  }
}
