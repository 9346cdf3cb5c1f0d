package elli.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;

/** Reports of graphs whose clusters are known. */
public final class Pages {
  private Pages() {}

  /** The data that a page carries. */
  public static JsonObject data(String html) {
    String json = StringUtils.substringBetween(html, "type=\"application/json\">", "</script>");
    return JsonParser.parseString(json).getAsJsonObject();
  }

  /**
   * A chain of clusters of the given sizes. In each, every node is joined to the first and to the
   * next {@code reach}; its last node is joined to the second of the following cluster.
   */
  static Communities chain(int reach, int... sizes) {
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
      Graph graph = builder.build(job);
      List<Object> ids = LongStream.range(0, sizes.length).<Object>mapToObj(id -> id).toList();
      return Communities.of(graph, labels, ids, new BitSet(), job);
    }
  }

  static String html(Communities communities, String title, IntFunction<String> names) {
    try (Job job = Job.of(1)) {
      Report report =
          new Report(
              title,
              new MemberQuery(List.of("Paper"), "topic"),
              communities.graph().entryCount() / 2,
              names);
      return report.html(communities, job, bytes -> {});
    }
  }
}
