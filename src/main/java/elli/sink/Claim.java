package elli.sink;

import elli.config.CypherValues;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The properties and nodes that a write may change. It travels between processes in the metadata of
 * a transaction, which lasts exactly as long as that transaction and locks no node.
 */
public final class Claim {
  /** The entry of a transaction's metadata that lists its claims. */
  public static final String METADATA = "elliWrites";

  /** Gives the claims in each transaction on {@code $database} that the user may see. */
  public static final String QUERY =
      ("SHOW TRANSACTIONS YIELD database, metaData WHERE database = $database AND metaData.%1$s IS"
              + " NOT NULL RETURN metaData.%1$s AS claims")
          .formatted(METADATA);

  /** Neo4j takes 2,048 characters of metadata. Beyond these limits a claim is widened. */
  private static final int POSTED_RANGES = 32;

  private static final int POSTED_LABEL_CHARACTERS = 400;

  /** Among the properties, this marks a {@code clusterLabel}. */
  private static final String CLUSTER_LABEL = "clusterLabel:";

  private final String owner;
  private final List<String> properties;

  /** Each of its nodes has one of these, unless there is none. */
  private final List<String> labels;

  /** Rising ids: the first of a range of nodes, the first after it, and so on. */
  private final long[] bounds;

  private Claim(String owner, List<String> properties, List<String> labels, long[] bounds) {
    this.owner = owner;
    this.properties = properties;
    this.labels = labels;
    this.bounds = bounds;
  }

  /** {@code owner} tells who posted it, so that nobody waits for their own. */
  static Claim of(String owner, List<String> properties, List<String> labels, NodeIds nodes) {
    LongStream.Builder bounds = LongStream.builder();
    for (int index = 0; index < nodes.count(); index++) {
      long id = nodes.id(index);
      if (index == 0 || nodes.id(index - 1) < id - 1) {
        bounds.add(id);
      }
      if (index == nodes.count() - 1 || nodes.id(index + 1) > id + 1) {
        bounds.add(id + 1);
      }
    }
    return new Claim(owner, properties, labels, bounds.build().toArray());
  }

  /** Stands for a label's cluster nodes, which two writes share whatever their members. */
  static String ofClusterLabel(String label) {
    return CLUSTER_LABEL + label;
  }

  /** The claims in a value of {@link #METADATA}, but for those of {@code owner}. */
  public static Stream<Claim> listedIn(@Nullable Object metadata, String owner) {
    return items(metadata, Map.class)
        .map(
            map ->
                new Claim(
                    String.valueOf(map.get("owner")),
                    items(map.get("properties"), String.class).toList(),
                    items(map.get("labels"), String.class).toList(),
                    items(map.get("bounds"), Long.class).mapToLong(Long::longValue).toArray()))
        .filter(claim -> !claim.owner.equals(owner));
  }

  private static <T> Stream<T> items(@Nullable Object list, Class<T> type) {
    return list == null
        ? Stream.of()
        : CypherValues.asList(list).stream().filter(type::isInstance).map(type::cast);
  }

  /** As an item of {@link #METADATA}. Ranges are joined across all but the widest gaps. */
  public Map<String, Object> toMap() {
    long[] widths = gaps().mapToLong(this::width).sorted().toArray();
    long joined = widths.length < POSTED_RANGES ? 0 : widths[widths.length - POSTED_RANGES];
    LongStream inner =
        gaps()
            .filter(gap -> width(gap) > joined)
            .mapToObj(gap -> LongStream.of(bounds[gap], bounds[gap + 1]))
            .flatMapToLong(ends -> ends);
    LongStream outer =
        bounds.length == 0 ? LongStream.of() : LongStream.of(bounds[0], bounds[bounds.length - 1]);
    List<Long> posted = LongStream.concat(outer, inner).sorted().boxed().toList();
    List<String> few = labels.toString().length() > POSTED_LABEL_CHARACTERS ? List.of() : labels;
    return Map.of("owner", owner, "properties", properties, "labels", few, "bounds", posted);
  }

  /** Where in {@link #bounds} each gap between two ranges begins. */
  private IntStream gaps() {
    return IntStream.range(1, bounds.length / 2).map(range -> 2 * range - 1);
  }

  private long width(int gap) {
    return bounds[gap + 1] - bounds[gap];
  }

  /** Whether it may take in one of the properties on one of the nodes. */
  boolean overlaps(List<String> otherProperties, NodeIds nodes, Store store, Job job) {
    if (Collections.disjoint(properties, otherProperties)) {
      return false;
    }
    if (properties.stream()
        .anyMatch(each -> each.startsWith(CLUSTER_LABEL) && otherProperties.contains(each))) {
      return true;
    }
    NodeIds shared = nodes.filter(this::covers);
    return shared.count() > 0
        && (labels.isEmpty() || store.having(shared, labels, job).count() > 0);
  }

  private boolean covers(long id) {
    int found = Arrays.binarySearch(bounds, id);
    return (found >= 0 ? found : -found) % 2 == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Claim that
        && owner.equals(that.owner)
        && properties.equals(that.properties)
        && labels.equals(that.labels)
        && Arrays.equals(bounds, that.bounds);
  }

  @Override
  public int hashCode() {
    return Objects.hash(owner, properties, labels, bounds.length);
  }
}
