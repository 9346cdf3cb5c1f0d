package elli.config;

import java.lang.reflect.Array;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.spatial.Point;

/** Sees the Java objects that Neo4j hands over as a Cypher user sees them. */
public final class CypherValues {
  private static final int SHOWN_CHARACTERS = 60;
  private static final int SHOWN_ITEMS = 3;

  private CypherValues() {}

  public static boolean isInteger(@Nullable Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /** Whether the value is a finite number that is not negative. */
  public static boolean isWeight(@Nullable Object value) {
    return value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() < Double.POSITIVE_INFINITY;
  }

  /** Whether Cypher calls the value a list. A stored list arrives as an array. */
  public static boolean isList(Object value) {
    return value instanceof Collection || value.getClass().isArray();
  }

  /** The items of a list, or else a list of the one value. */
  public static List<?> asList(Object value) {
    if (value instanceof Collection<?> items) {
      return items instanceof List<?> list ? list : new ArrayList<>(items);
    }
    if (!value.getClass().isArray()) {
      return List.of(value);
    }
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return Array.get(value, index);
      }

      @Override
      public int size() {
        return Array.getLength(value);
      }
    };
  }

  /** The value for an error message: short, and in Cypher's words. */
  public static String describe(@Nullable Object value) {
    if (value instanceof String || value instanceof Character) {
      return "the string " + literal(value);
    }
    if (value instanceof Temporal || value instanceof TemporalAmount) {
      return "the temporal value " + value;
    }
    if (value != null && isList(value)) {
      List<?> items = asList(value);
      return items.stream()
          .limit(SHOWN_ITEMS)
          .map(CypherValues::literal)
          .collect(
              Collectors.joining(", ", "the list [", items.size() > SHOWN_ITEMS ? ", ...]" : "]"));
    }
    return literal(value);
  }

  private static String literal(@Nullable Object value) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof String || value instanceof Character) {
      String text = value.toString();
      boolean cut = text.length() > SHOWN_CHARACTERS;
      return "'" + (cut ? text.substring(0, SHOWN_CHARACTERS) + "..." : text) + "'";
    }
    return kind(value);
  }

  private static String kind(Object value) {
    if (value instanceof Node) {
      return "a node";
    }
    if (value instanceof Relationship) {
      return "a relationship";
    }
    if (value instanceof Path) {
      return "a path";
    }
    if (value instanceof Point) {
      return "a point";
    }
    if (value instanceof Map) {
      return "a map";
    }
    return isList(value) ? "a list" : "a value of another type";
  }
}
