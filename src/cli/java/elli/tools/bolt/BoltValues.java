package elli.tools.bolt;

import elli.config.Point;
import elli.tools.store.DescribedStore.Wanted;
import elli.traits.Caption;
import elli.traits.Values;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.Float32Vector;
import org.neo4j.driver.types.Float64Vector;
import org.neo4j.driver.types.Int16Vector;
import org.neo4j.driver.types.Int32Vector;
import org.neo4j.driver.types.Int64Vector;
import org.neo4j.driver.types.Int8Vector;
import org.neo4j.driver.types.TypeSystem;

/** Which values of properties a server sends, and what they become here. */
final class BoltValues {
  private static final TypeSystem TYPES = TypeSystem.getDefault();

  /**
   * A Cypher expression for the properties of {@code n} as pairs of key and value, each value as
   * far as it can name anything, or null. It lists the types that can, since a server that has no
   * {@code VECTOR} refuses that word.
   */
  static final String NAMING =
      """
      [key IN keys(n) WHERE key IN $traits OR key IN $names OR key IN $captions |
        [key, [v IN [n[key]] | CASE
          WHEN key IN $texts THEN v
          WHEN v IS :: STRING THEN CASE
            WHEN key IN $names OR key IN $captions THEN left(v, $captionLength + 1)
            WHEN size(v) <= $textLength THEN v END
          WHEN v IS :: INTEGER OR v IS :: FLOAT OR v IS :: BOOLEAN OR v IS :: DATE
            OR v IS :: LOCAL DATETIME OR v IS :: ZONED DATETIME THEN v
          WHEN key IN $captions THEN CASE WHEN v IS :: LIST<ANY> THEN v[..$items + 1] ELSE v END
          WHEN key IN $traits AND v IS :: LIST<STRING> THEN CASE
            WHEN size(v) <= $items THEN [item IN v WHERE size(item) <= $textLength] END
        END][0]]]
      """;

  private BoltValues() {}

  /** The parameters of {@link #NAMING}. */
  static Map<String, Object> parameters(Wanted wanted) {
    return Map.of(
        "traits",
        wanted.traits(),
        "names",
        wanted.names(),
        "captions",
        wanted.captions(),
        "texts",
        wanted.texts(),
        "captionLength",
        Caption.MAX_LENGTH,
        "textLength",
        Values.MAX_TEXT,
        "items",
        Values.MAX_ITEMS);
  }

  /** As {@link #stored}, without the driver's own class for points. */
  static @Nullable Object plain(Value value) {
    if (!value.hasType(TYPES.POINT())) {
      return stored(value);
    }
    var point = value.asPoint();
    return new Point(point.srid(), point.x(), point.y(), point.z());
  }

  /** A property as the clustering takes it: a list of floats is an array, and so is a vector. */
  static @Nullable Object stored(Value value) {
    if (value.hasType(TYPES.LIST()) && !value.isEmpty() && value.get(0).hasType(TYPES.FLOAT())) {
      double[] numbers = new double[value.size()];
      Arrays.setAll(numbers, at -> value.get(at).asDouble());
      return numbers;
    }
    Object plain = value.asObject();
    if (plain instanceof Float32Vector vector) {
      return vector.toArray();
    } else if (plain instanceof Float64Vector vector) {
      return vector.toArray();
    } else if (plain instanceof Int8Vector vector) {
      return vector.toArray();
    } else if (plain instanceof Int16Vector vector) {
      return vector.toArray();
    } else if (plain instanceof Int32Vector vector) {
      return vector.toArray();
    }
    return plain instanceof Int64Vector vector ? vector.toArray() : plain;
  }
}
