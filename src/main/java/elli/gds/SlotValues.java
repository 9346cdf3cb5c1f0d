package elli.gds;

import elli.config.NodeColumn;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.api.properties.nodes.DoubleNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.LongArrayNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.LongNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/**
 * Makes GDS node properties of a clustering's columns. A node that is not selected has GDS's mark
 * for a missing value: the lowest integer, NaN or null.
 *
 * <p>The properties stay in the catalog, where GDS measures them by reflection. That fails on
 * records and lambdas, so they hold only arrays.
 */
record SlotValues(Numbering numbering, NodeIds nodes, Clustering clustering, Job job) {
  static long bytes(long slots, int columns) {
    return Long.BYTES * slots * columns;
  }

  NodePropertyValues property(NodeColumn column) {
    int slots = (int) numbering.count();
    return switch (column.type()) {
      case INTEGER, FLAG -> {
        long[] values = new long[slots];
        Arrays.fill(values, Long.MIN_VALUE);
        forEach(column, (value, slot) -> values[slot] = integer(value));
        yield new Integers(values);
      }
      case FLOAT -> {
        double[] values = new double[slots];
        Arrays.fill(values, Double.NaN);
        forEach(column, (value, slot) -> values[slot] = (Double) value);
        yield new Floats(values);
      }
      case INTEGERS -> {
        long[] @Nullable [] values = new long[slots][];
        Map<LongBuffer, long[]> shared = new HashMap<>();
        forEach(
            column,
            (value, slot) ->
                values[slot] =
                    shared.computeIfAbsent(LongBuffer.wrap((long[]) value), LongBuffer::array));
        yield new Lists(values);
      }
    };
  }

  private static long integer(Object value) {
    return value instanceof Boolean flag ? (flag ? 1 : 0) : (Long) value;
  }

  /** Visits each selected node that has a value, with its slot. */
  private void forEach(NodeColumn column, ObjIntConsumer<Object> visitor) {
    for (int node = 0; node < nodes.count(); node++) {
      job.checkStop();
      Object own = column.value(clustering, clustering.clusterOf(node), node);
      Object value = own == null ? column.missing() : own;
      if (value != null) {
        visitor.accept(value, (int) numbering.slot(nodes.id(node)));
      }
    }
  }

  private abstract static class Counted implements NodePropertyValues {
    private final int slots;

    Counted(int slots) {
      this.slots = slots;
    }

    @Override
    public final long nodeCount() {
      return slots;
    }
  }

  private static final class Integers extends Counted implements LongNodePropertyValues {
    private final long[] values;

    Integers(long[] values) {
      super(values.length);
      this.values = values;
    }

    @Override
    public boolean hasValue(long slot) {
      return values[(int) slot] != Long.MIN_VALUE;
    }

    @Override
    public long longValue(long slot) {
      return values[(int) slot];
    }
  }

  private static final class Floats extends Counted implements DoubleNodePropertyValues {
    private final double[] values;

    Floats(double[] values) {
      super(values.length);
      this.values = values;
    }

    @Override
    public boolean hasValue(long slot) {
      return !Double.isNaN(values[(int) slot]);
    }

    @Override
    public double doubleValue(long slot) {
      return values[(int) slot];
    }
  }

  private static final class Lists extends Counted implements LongArrayNodePropertyValues {
    private final long[] @Nullable [] values;

    Lists(long[] @Nullable [] values) {
      super(values.length);
      this.values = values;
    }

    @Override
    public boolean hasValue(long slot) {
      return values[(int) slot] != null;
    }

    @Override
    public long @Nullable [] longArrayValue(long slot) {
      long[] list = values[(int) slot];
      return list == null ? null : list.clone();
    }
  }
}
