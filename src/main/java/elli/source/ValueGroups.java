package elli.source;

import elli.config.CypherValues;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * The groups that a node property of any type makes. Values that are equal in Cypher, such as 1 and
 * 1.0, make one group.
 *
 * @param of each node's group, numbered by first appearance; -1 if it lacks the property
 * @param values each group's value; a whole number is a {@code Long} and a list a {@code List}
 */
public record ValueGroups(int[] of, List<Object> values) {
  /** A map entry, its boxed number, its slots in two growing tables and a small value. */
  private static final int GROUP_BYTES = 112;

  private static final int ITEM_BYTES = 32;

  /** Memory for groups is asked for in steps of this size. */
  private static final int STEP_BYTES = 1 << 18;

  /** The heap that labels take, apart from their groups. */
  public static long bytes(long nodes) {
    return 4 * nodes + STEP_BYTES;
  }

  /** Reads the property, asking {@code reserve} for more bytes as the groups grow in number. */
  public static ValueGroups read(
      Store store, NodeIds nodes, String property, Job job, LongConsumer reserve) {
    int[] of = new int[nodes.count()];
    Arrays.fill(of, -1);
    List<Object> values = new ArrayList<>();
    Map<Object, Integer> groups = new HashMap<>();
    long[] unreserved = {0};
    store.readProperty(
        nodes,
        property,
        job,
        (index, stored) -> {
          if (stored == null) {
            return;
          }
          Object value = normalized(stored);
          of[index] = groups.computeIfAbsent(value, absent -> values.size());
          if (of[index] == values.size()) {
            values.add(value);
            unreserved[0] += GROUP_BYTES + contentBytes(value);
            if (unreserved[0] >= STEP_BYTES) {
              reserve.accept(unreserved[0]);
              unreserved[0] = 0;
            }
          }
        });
    return new ValueGroups(of, values);
  }

  public int count() {
    return values.size();
  }

  /** Whether the values are lists, as paths are, going by the first. */
  public boolean holdsLists() {
    return count() > 0 && values.get(0) instanceof List;
  }

  /** A stored value as {@link #values} has it. */
  public static Object normalized(Object value) {
    if (CypherValues.isInteger(value)) {
      return ((Number) value).longValue();
    }
    if (value instanceof Number number) {
      double real = number.doubleValue();
      if (real == Math.rint(real) && Math.abs(real) < 0x1p63) {
        return (long) real;
      }
      return real;
    }
    if (CypherValues.isList(value)) {
      return CypherValues.asList(value).stream().map(ValueGroups::normalized).toList();
    }
    return value instanceof Character ? value.toString() : value;
  }

  /** The heap that one of the {@link #values} takes beyond a number's. */
  public static long contentBytes(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().mapToLong(item -> ITEM_BYTES + contentBytes(item)).sum();
    }
    return value instanceof String text ? ITEM_BYTES + 2L * text.length() : 0;
  }
}
