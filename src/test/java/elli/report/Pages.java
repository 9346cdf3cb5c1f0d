package elli.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import elli.config.Config;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import elli.source.ValueGroups;
import elli.traits.ListedNodeData;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;

/** Reports of graphs whose clusters are known. */
public final class Pages {
  /** The place of the flow in a node's row. */
  public static final int FLOW = 9;

  private Pages() {}

  /** The data that a page carries. */
  public static JsonObject data(String html) {
    String json = StringUtils.substringBetween(html, "type=\"application/json\">", "</script>");
    return JsonParser.parseString(json).getAsJsonObject();
  }

  /** The rows of a CSV text, by its header. */
  public static List<Map<String, String>> rows(String csv) throws IOException {
    try (CsvReader<NamedCsvRecord> parser = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return parser.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  /**
   * A chain of clusters of the given sizes. In each, every node is joined to the first and to the
   * next {@code reach}; its last node is joined to the second of the following cluster.
   */
  static Chain chain(int reach, int... sizes) {
    int[] labels =
        IntStream.range(0, sizes.length)
            .flatMap(c -> IntStream.range(0, sizes[c]).map(i -> c))
            .toArray();
    GraphBuilder builder = new GraphBuilder(labels.length);
    int first = 0;
    for (int size : sizes) {
      for (int node = first + 1; node < first + size; node++) {
        builder.add(first, node);
        for (int other = node + 1; other <= node + reach && other < first + size; other++) {
          builder.add(node, other);
        }
      }
      first += size;
      if (first + 1 < labels.length) {
        builder.add(first - 1, first + 1);
      }
    }
    try (Job job = Job.of(1)) {
      return new Chain(builder.build(job), labels);
    }
  }

  /** A graph and each node's cluster. */
  record Chain(Graph graph, int[] labels) {
    /** Papers with these names. */
    Subject named(IntFunction<String> names) {
      return subject(node -> Map.of("name", names.apply(node)), List.of(labels), null);
    }

    Subject subject(
        IntFunction<Map<String, Object>> properties, List<int[]> levels, int[] previous) {
      ListedNodeData data = new ListedNodeData();
      IntStream.range(0, labels.length)
          .forEach(n -> data.add(List.of("Paper"), properties.apply(n)));
      return new Subject(
          PropertyGraph.of(graph),
          data,
          graph.entryCount() / 2,
          levels.stream().map(Pages::groups).toList(),
          new BitSet(),
          previous == null ? null : new Previous(groups(previous), new BitSet()),
          List.of());
    }
  }

  private static ValueGroups groups(int[] of) {
    int last = IntStream.of(of).max().orElseThrow();
    return new ValueGroups(of, LongStream.rangeClosed(0, last).<Object>mapToObj(id -> id).toList());
  }

  static Config config(Map<String, Object> keys) {
    Map<String, Object> all = new HashMap<>(keys);
    all.putAll(Map.of("communityProperty", "topic", "nodeLabels", "Paper"));
    return Config.parse(all, ReportKeys.REPORT);
  }

  static String html(Subject subject, String title) {
    return html(subject, Map.of("title", title));
  }

  /** The page with all members. */
  static String listing(Subject subject) {
    return html(subject, Map.of("listMembers", true));
  }

  static String html(Subject subject, Map<String, Object> keys) {
    try (Job job = Job.of(1)) {
      return Report.html(subject, config(keys), job, bytes -> {});
    }
  }
}
