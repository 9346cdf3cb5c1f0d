package elli.tools.cli;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Options;
import elli.pipeline.Outliers;
import elli.tools.cli.Findings.Member;
import elli.tools.store.DescribedStore;
import elli.tools.store.DescribedStore.Description;
import elli.tools.store.FetchedNodeData;
import elli.tools.store.FileStore;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of the CSV. */
final class MemberRows {
  /** A member's description and its line. */
  private static final long MEMBER_BYTES = 400;

  private final Clustering clustering;
  private final FetchedNodeData data;
  private final DescribedStore store;
  private final BitSet representatives = new BitSet();

  /** The columns after the four that there always are. */
  private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

  MemberRows(Clustering clustering, FetchedNodeData data, Config config, DescribedStore store) {
    this.clustering = clustering;
    this.data = data;
    this.store = store;
    Map<String, IntFunction<String>> last = new LinkedHashMap<>();
    flagRepresentatives();
    if (store instanceof FileStore file) {
      file.furtherColumns()
          .forEach(
              (name, values) -> last.put(name, node -> Tables.inert(values.apply(data.id(node)))));
    } else {
      columns.put("elementId", node -> data.description(node).key());
    }
    if (Keys.clusteringOptions(config).hasLevels()) {
      columns.put("path", node -> listed(clustering.path(node)));
    }
    if (config.get(Keys.INCLUDE_EMBEDDING)) {
      columns.put("embedding", node -> listed(clustering.embedding(node)));
    }
    Options options = Keys.clusteringOptions(config);
    if (options.includeConfidence()) {
      columns.put("confidence", node -> figure(clustering.confidence(node)));
      columns.put(
          "memberships",
          node ->
              listed(NodeColumn.MEMBERSHIPS.value(clustering, clustering.clusterOf(node), node)));
    }
    if (options.includeConfidence() || options.outliers() == Outliers.SET_ASIDE) {
      columns.put("outlierScore", node -> figure(clustering.outlierScore(node)));
    }
    columns.putAll(last);
  }

  /** One that has been deleted meanwhile gives way to its cluster's first remaining member. */
  private void flagRepresentatives() {
    Map<Long, Integer> chosen = new HashMap<>();
    remaining()
        .forEach(
            node -> {
              Cluster cluster = clustering.clusterOf(node);
              if (cluster != null
                  && (cluster.representative() == node || !chosen.containsKey(cluster.id()))) {
                chosen.put(cluster.id(), node);
              }
            });
    chosen.values().forEach(representatives::set);
  }

  private IntStream remaining() {
    return IntStream.range(0, clustering.nodeCount())
        .filter(node -> !data.description(node).equals(Description.GONE));
  }

  BitSet representatives() {
    return representatives;
  }

  static long bytes(int members) {
    return MEMBER_BYTES * members;
  }

  List<String> furtherColumns() {
    return List.copyOf(columns.keySet());
  }

  /** A row for each member that has not been deleted meanwhile. A file's keep their order. */
  List<Member> named(IntFunction<String> captions) {
    IntStream nodes = remaining();
    if (store instanceof FileStore file) {
      nodes =
          nodes
              .mapToLong(node -> (long) file.position(data.id(node)) << Integer.SIZE | node)
              .sorted()
              .mapToInt(both -> (int) both);
    }
    return nodes.mapToObj(node -> member(node, captions.apply(node))).toList();
  }

  private Member member(int node, String name) {
    List<String> further =
        columns.isEmpty()
            ? List.of()
            : columns.values().stream().map(column -> column.apply(node)).toList();
    Cluster cluster = clustering.clusterOf(node);
    return cluster == null
        ? new Member(name, null, false, null, further)
        : new Member(name, cluster.id(), representatives.get(node), cluster.conductance(), further);
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "" : String.valueOf(value);
  }

  private static String listed(@Nullable Object numbers) {
    return numbers == null
        ? ""
        : CypherValues.asList(numbers).stream()
            .map(String::valueOf)
            .collect(Collectors.joining(";"));
  }
}
