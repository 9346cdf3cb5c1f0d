package elli.tools.store;

import elli.tools.reader.FileGraph;
import elli.tools.reader.LazyList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Numbers a file's nodes in the reader's order, so that the order of its rows does not count. */
final class Renumbering {
  private Renumbering() {}

  /** The result's {@code order} has each node's place in the file. */
  static FileGraph of(FileGraph file) {
    int[] order = file.order();
    int[] ranks = new int[order.length];
    IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    Map<String, BitSet> labels = new TreeMap<>();
    file.labels()
        .forEach(
            (label, holders) ->
                labels.put(
                    label,
                    holders.stream()
                        .map(node -> ranks[node])
                        .collect(BitSet::new, BitSet::set, BitSet::or)));
    Map<String, Map<Integer, Object>> properties = new TreeMap<>();
    file.properties()
        .forEach(
            (key, values) -> {
              Map<Integer, Object> moved = new LinkedHashMap<>();
              values.keySet().stream()
                  .mapToInt(node -> ranks[node])
                  .sorted()
                  .forEach(rank -> moved.put(rank, values.get(order[rank])));
              properties.put(key, moved);
            });
    return new FileGraph(
        packed(file.names(), order),
        file.ids().isEmpty() ? List.of() : packed(file.ids(), order),
        order,
        file.captionKeys(),
        IntStream.of(file.sources()).map(node -> ranks[node]).toArray(),
        IntStream.of(file.targets()).map(node -> ranks[node]).toArray(),
        file.weights(),
        file.types(),
        labels,
        properties,
        file.edgeProperties(),
        file.bipartite(),
        file.notes());
  }

  /** In one string, since the garbage collector would visit a million of them again and again. */
  private static List<String> packed(List<String> texts, int[] order) {
    StringBuilder builder = new StringBuilder();
    int[] ends = new int[order.length + 1];
    for (int rank = 0; rank < order.length; rank++) {
      ends[rank + 1] = builder.append(texts.get(order[rank])).length();
    }
    String joined = builder.toString();
    return new LazyList<>(order.length, rank -> joined.substring(ends[rank], ends[rank + 1]));
  }
}
