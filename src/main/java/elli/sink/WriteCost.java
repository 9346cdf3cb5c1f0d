package elli.sink;

import elli.config.CypherValues;
import elli.config.OutputKeys;
import elli.database.NodeValues;
import elli.source.NodeIds;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * The heap that writing to a node takes until the commit is over.
 *
 * <p>That depends on what the node already holds. To commit, Neo4j loads its property records, and
 * every long value in a record that changes, so a stored vector can cost ten times the rest. The
 * figures are measured on Neo4j 5.26, as the larger of the real heap and of what Neo4j counts.
 */
final class WriteCost {
  /** The transaction state, the lock, and the records and commands of a node without properties. */
  private static final int NODE_BYTES = 1600;

  /** A relationship to a cluster's node that is created, and one that is deleted. */
  private static final int MEMBERSHIP_BYTES = 2000;

  /** A property record that is loaded, for each property written, and on top if it changes. */
  private static final int RECORD_BYTES = 260;

  private static final int CHANGED_RECORD_BYTES = 300;
  private static final int BLOCKS_PER_RECORD = 4;

  /** A longer value takes one block, and lies outside the record in a chain of pieces. */
  private static final int INLINE_LENGTH = 28;

  private static final int PIECE_LENGTH = 120;
  private static final int PIECE_BYTES = 400;
  private static final int SAMPLES = 200;

  private final Transaction transaction;
  private final OutputKeys keys;
  private final int membership;
  private long perNode = NODE_BYTES;

  WriteCost(Transaction transaction, OutputKeys keys, boolean pointsToCluster) {
    this.membership = pointsToCluster ? MEMBERSHIP_BYTES : 0;
    this.transaction = transaction;
    this.keys = keys;
  }

  long bytes(long nodes) {
    return (perNode + membership) * nodes;
  }

  /** Takes the cost from evenly spaced nodes of the set. */
  void sample(NodeIds nodes) {
    int samples = Math.min(SAMPLES, nodes.count());
    long sum = 0;
    for (int i = 0; i < samples; i++) {
      Node node =
          NodeValues.node(transaction, nodes.id((int) ((long) i * nodes.count() / samples)));
      sum += node == null ? 0 : existingBytes(loaded(node));
    }
    perNode = NODE_BYTES + sum / Math.max(1, samples);
  }

  /**
   * The properties whose records Neo4j loads. It looks through all of them to place a new one, but
   * stops at the last that it replaces.
   */
  private Map<String, Object> loaded(Node node) {
    try {
      Map<String, Object> all = node.getAllProperties();
      if (!holdsResult(all)) {
        return all;
      }
      Map<String, Object> loaded = new HashMap<>();
      long inRecord = 0;
      for (String key : node.getPropertyKeys()) {
        Object value = all.getOrDefault(key, 0);
        long blocks = blocks(length(value));
        boolean startsRecord = inRecord + blocks > BLOCKS_PER_RECORD;
        if (startsRecord && loaded.keySet().containsAll(keys.all())) {
          break;
        }
        loaded.put(key, value);
        inRecord = startsRecord ? blocks : inRecord + blocks;
      }
      return loaded;
    } catch (NotFoundException deleted) {
      return Map.of();
    }
  }

  /** Whether each new value fits where an old one is. */
  private boolean holdsResult(Map<String, Object> properties) {
    return keys.names().entrySet().stream()
        .allMatch(
            column -> {
              Object value = properties.get(column.getValue());
              return value != null && column.getKey().type().covers(value);
            });
  }

  private long existingBytes(Map<String, Object> properties) {
    long blocks = 0;
    List<Long> chains = new ArrayList<>();
    for (Map.Entry<String, Object> property : properties.entrySet()) {
      long length = length(property.getValue());
      if (length > INLINE_LENGTH) {
        chains.add(length / PIECE_LENGTH + 1);
      }
      if (!keys.all().contains(property.getKey())) {
        blocks += blocks(length);
      }
    }
    // A record with room for a new property has at most three others.
    long pieces =
        chains.stream()
            .sorted(Comparator.reverseOrder())
            .limit(BLOCKS_PER_RECORD - 1)
            .mapToLong(Long::longValue)
            .sum();
    long records = (blocks + BLOCKS_PER_RECORD - 1) / BLOCKS_PER_RECORD;
    return records * RECORD_BYTES * keys.all().size()
        + Math.min(records, keys.all().size()) * CHANGED_RECORD_BYTES
        + pieces * PIECE_BYTES;
  }

  /** Four bytes fit beside the key. A value of three blocks mostly has a record to itself. */
  private static long blocks(long length) {
    return length <= Integer.BYTES || length > INLINE_LENGTH
        ? 1
        : length <= Integer.BYTES + Long.BYTES ? 2 : BLOCKS_PER_RECORD;
  }

  /** About the bytes that Neo4j stores for a value. */
  private static long length(Object value) {
    if (value instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8).length;
    }
    if (value instanceof Boolean || CypherValues.isInteger(value) || value instanceof Float) {
      return Integer.BYTES;
    }
    if (!(value instanceof Number) && !CypherValues.isList(value)) {
      // The coordinates of a VECTOR take at most eight bytes each.
      double[] vector = CypherValues.numbers(value);
      return vector == null ? INLINE_LENGTH : (long) Double.BYTES * vector.length;
    }
    if (value instanceof Object[] items) {
      return Arrays.stream(items).mapToLong(item -> Integer.BYTES + length(item)).sum();
    }
    if (value instanceof byte[] bytes) {
      return bytes.length;
    }
    long width = value instanceof float[] || value instanceof int[] ? Float.BYTES : Double.BYTES;
    return width * CypherValues.asList(value).size();
  }
}
