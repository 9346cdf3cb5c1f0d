package elli.gds;

import elli.config.OutputKeys;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.api.properties.nodes.DoubleNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.LongArrayNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.LongNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/**
 * A clustering as GDS node properties, which share one {@code int} per node of the graph.
 *
 * <p>It stays in the catalog, where GDS measures it by reflection. That fails on records and
 * lambdas, so it holds only arrays.
 */
final class SlotValues {
  private static final int SET_ASIDE = -1;
  private static final int NOT_SELECTED = -2;

  /** GDS's mark for an integer that a node does not have; NaN is its mark for a float. */
  private static final long ABSENT = Long.MIN_VALUE;

  /** Each slot's place in the arrays below, or one of the two marks. */
  private final int[] places;

  private final long[] ids;
  private final long[] representatives;
  private final double[] conductances;
  private final long[][] paths;

  SlotValues(Numbering numbering, NodeIds nodes, Clustering clustering, Job job) {
    List<Cluster> clusters = clustering.clusters();
    ids = clusters.stream().mapToLong(Cluster::id).toArray();
    conductances = clusters.stream().mapToDouble(Cluster::conductance).toArray();
    paths =
        clusters.stream()
            .map(cluster -> clustering.path(cluster.representative()))
            .toArray(long[][]::new);
    representatives =
        clusters.stream()
            .mapToLong(cluster -> numbering.slot(nodes.id(cluster.representative())))
            .toArray();
    places = new int[(int) numbering.count()];
    Arrays.fill(places, NOT_SELECTED);
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      Cluster cluster = clustering.clusterOf(index);
      places[(int) numbering.slot(nodes.id(index))] =
          cluster == null ? SET_ASIDE : Arrays.binarySearch(ids, cluster.id());
    }
  }

  static long bytes(long slots) {
    return Integer.BYTES * slots;
  }

  NodePropertyValues property(OutputKeys.Part part) {
    return switch (part) {
      case COMMUNITY -> new Communities();
      case REPRESENTATIVE -> new Flags();
      case CONDUCTANCE -> new Conductances();
      case PATH -> new Paths();
    };
  }

  /** What the properties have in common. */
  private abstract class Column implements NodePropertyValues {
    @Override
    public long nodeCount() {
      return places.length;
    }

    @Override
    public boolean hasValue(long slot) {
      return places[(int) slot] != NOT_SELECTED;
    }
  }

  private final class Communities extends Column implements LongNodePropertyValues {
    @Override
    public long longValue(long slot) {
      int place = places[(int) slot];
      return switch (place) {
        case NOT_SELECTED -> ABSENT;
        case SET_ASIDE -> -1;
        default -> ids[place];
      };
    }
  }

  private final class Flags extends Column implements LongNodePropertyValues {
    @Override
    public long longValue(long slot) {
      int place = places[(int) slot];
      if (place == NOT_SELECTED) {
        return ABSENT;
      }
      return place >= 0 && representatives[place] == slot ? 1 : 0;
    }
  }

  private final class Paths extends Column implements LongArrayNodePropertyValues {
    @Override
    public long @Nullable [] longArrayValue(long slot) {
      int place = places[(int) slot];
      return switch (place) {
        case NOT_SELECTED -> null;
        case SET_ASIDE -> LongStream.generate(() -> -1).limit(paths[0].length).toArray();
        default -> paths[place].clone();
      };
    }
  }

  private final class Conductances extends Column implements DoubleNodePropertyValues {
    @Override
    public double doubleValue(long slot) {
      int place = places[(int) slot];
      return place < 0 ? Double.NaN : conductances[place];
    }
  }
}
