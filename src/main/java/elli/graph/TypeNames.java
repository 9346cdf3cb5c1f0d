package elli.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers relationship types as they come, and counts them. */
final class TypeNames {
  private final Map<String, Integer> numbers = new HashMap<>();
  private long[] counts = new long[4];
  private @Nullable String last;
  private int lastNumber;

  /** Counts a relationship, and returns the number of its type. */
  int count(String type) {
    if (!type.equals(last)) {
      last = type;
      lastNumber = numbers.computeIfAbsent(type, unknown -> numbers.size());
      counts = lastNumber < counts.length ? counts : Arrays.copyOf(counts, 2 * lastNumber);
    }
    counts[lastNumber]++;
    return lastNumber;
  }

  private List<String> sorted() {
    return numbers.keySet().stream().sorted().toList();
  }

  /** For each number, its type's place in the alphabet, which no order of reading changes. */
  int[] ranks() {
    int[] ranks = new int[numbers.size()];
    int rank = 0;
    for (String name : sorted()) {
      ranks[numbers.getOrDefault(name, 0)] = rank++;
    }
    return ranks;
  }

  /** The types by their ranks, still without entries. */
  EdgeTypes types() {
    List<String> names = sorted();
    long[] sorted =
        names.stream().mapToLong(name -> counts[numbers.getOrDefault(name, 0)]).toArray();
    return new EdgeTypes(names, sorted, null, Rows.empty(0), true);
  }
}
