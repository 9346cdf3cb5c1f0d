package elli.report;

import elli.graph.Graph;
import elli.pipeline.Options;
import elli.quality.Scores;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The dashboard page of a graph's communities. Its size is bounded, whatever the graph's.
 *
 * @param relationshipCount as read from the database, before parallel ones were merged
 * @param captions a node's name; asked only for the nodes that the page shows
 */
public record Report(
    String title, MemberQuery query, long relationshipCount, IntFunction<String> captions) {
  /** Every result of ELLI fits. Of another tool's, the largest clusters are shown. */
  private static final int MAX_CLUSTERS = Options.MAX_K;

  private static final int LEADERS = 10;
  private static final int LINKS = 8;
  private static final int MAX_CAPTION = 120;

  /** The page without data, as resources, in a growing buffer and as the finished string. */
  private static final long PAGE_BYTES = 3_500_000;

  /** Boxed numbers, list slots and their text, for a node, an edge and a cluster of the page. */
  private static final int NODE_BYTES = 300;

  private static final int EDGE_BYTES = 170;
  private static final int CLUSTER_BYTES = 5000;

  /** A character as a string, in a growing buffer and in the page, at two bytes each time. */
  private static final int CHARACTER_BYTES = 10;

  /** The most heap that {@link #html} takes, apart from text that it reserves as it meets it. */
  public static long peakBytes(long nodes, long entries, long groups) {
    long clusters = Math.min(groups, MAX_CLUSTERS);
    return Roster.bytes(nodes, groups)
        + PAGE_BYTES
        + NODE_BYTES * Math.min(nodes, Sample.MAX_NODES + (LEADERS + 1) * clusters)
        + EDGE_BYTES * Math.min(entries / 2, Sample.MAX_EDGES)
        + CLUSTER_BYTES * clusters;
  }

  /** Writes the page, asking {@code reserve} for the bytes that names and ids take. */
  public String html(Communities communities, Job job, LongConsumer reserve) {
    Roster roster = new Roster(communities, MAX_CLUSTERS, job);
    Sample sample = Sample.of(roster, job);
    // The drawn nodes come first, then the leading members that are only listed.
    Map<Integer, Integer> positions = new LinkedHashMap<>();
    sample.nodes().forEach(node -> positions.put(node, positions.size()));
    List<Object> clusters = new ArrayList<>();
    for (int cluster = 0; cluster < roster.count(); cluster++) {
      String cypher = query.forId(communities.ids().get(roster.group(cluster)));
      reserve.accept((long) CHARACTER_BYTES * cypher.length());
      clusters.add(cluster(communities, roster, cluster, cypher, positions));
    }
    Graph graph = communities.graph();
    List<Object> nodes = new ArrayList<>();
    for (int node : positions.keySet()) {
      job.checkStop();
      String caption = shortened(captions.apply(node));
      reserve.accept((long) CHARACTER_BYTES * caption.length());
      nodes.add(List.of(caption, roster.clusterOf(node), graph.degree(node)));
    }
    return Page.render(
        Map.of(
            "title", title,
            "property", query.property(),
            "totals", totals(communities),
            "clusters", clusters,
            "nodes", nodes,
            "drawnNodes", sample.nodes().size(),
            "ends", sample.ends()));
  }

  private Map<String, Object> totals(Communities communities) {
    Scores scores = communities.scores();
    Graph graph = communities.graph();
    return Map.of(
        "clusters", communities.count(),
        "nodes", graph.nodeCount(),
        "assigned", IntStream.of(scores.sizes()).sum(),
        "relationships", relationshipCount,
        "maxConductance", scores.maxConductance(),
        "meanConductance", scores.meanConductance(),
        "modularity", scores.modularity());
  }

  private static Map<String, Object> cluster(
      Communities communities,
      Roster roster,
      int cluster,
      String cypher,
      Map<Integer, Integer> positions) {
    int group = roster.group(cluster);
    IntFunction<Integer> position =
        node -> positions.computeIfAbsent(node, unseen -> positions.size());
    return Map.of(
        "id", shortened(communities.ids().get(group).toString()),
        "size", roster.size(cluster),
        "volume", communities.scores().volumes()[group],
        "conductance", communities.scores().conductance(group),
        "representative", position.apply(roster.representative(cluster)),
        "leaders", roster.leaders(cluster, LEADERS).stream().map(position::apply).toList(),
        "links",
            roster.links(cluster, LINKS).stream()
                .map(link -> List.of(link.cluster(), link.weight()))
                .toList(),
        "cypher", cypher);
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= MAX_CAPTION
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_CAPTION - 1)) + "…";
  }
}
