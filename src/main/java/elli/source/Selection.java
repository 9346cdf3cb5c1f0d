package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** The nodes that {@code nodeLabels} and {@code nodes} select together. */
final class Selection {
  private static final int SAMPLE_SIZE = 200;

  private final Transaction transaction;
  private final List<String> labels;
  private final @Nullable List<?> listed;
  private @Nullable NodeIds ids;

  Selection(Transaction transaction, Config config) {
    this.transaction = transaction;
    this.labels = Names.labels(transaction, config);
    this.listed = config.find(Keys.NODES);
  }

  /** The selected labels; empty for all. */
  List<String> labels() {
    return labels;
  }

  boolean isListed() {
    return listed != null;
  }

  Store.Range count(Store store, Job job) {
    if (listed != null) {
      return new Store.Range(ids(job).count(), ids(job).count());
    }
    Store.Range count = store.countNodes(labels, job);
    NodeIds.checkCount(count.least());
    return count;
  }

  /** Some nodes of each label, found without listing the others. */
  NodeIds sample(Job job) {
    if (listed != null) {
      return ids(job);
    }
    LongStream.Builder found = LongStream.builder();
    new PublicStore(transaction)
        .forEachNode(labels, SAMPLE_SIZE, job, node -> found.add(NodeIds.idOf(node)));
    return NodeIds.of(found.build().toArray());
  }

  NodeIds ids(Job job) {
    if (ids == null) {
      LongStream.Builder found = LongStream.builder();
      if (listed == null) {
        new PublicStore(transaction)
            .forEachNode(labels, Long.MAX_VALUE, job, node -> found.add(NodeIds.idOf(node)));
      } else {
        addListed(listed, found, job);
      }
      ids = NodeIds.of(found.build().toArray());
    }
    return ids;
  }

  private void addListed(List<?> items, LongStream.Builder found, Job job) {
    List<Label> wanted = labels.stream().map(Label::label).toList();
    int position = 0;
    for (Object item : items) {
      job.checkStop();
      int at = position++;
      Node node = resolve(item, () -> "`nodes[" + at + "]`");
      if (wanted.isEmpty() || wanted.stream().anyMatch(node::hasLabel)) {
        found.add(NodeIds.idOf(node));
      }
    }
  }

  /** The node that a configuration gives as itself, by element id or by id. */
  Node resolve(@Nullable Object item, Supplier<String> place) {
    Node node;
    if (item instanceof Node given) {
      node = given;
    } else if (item instanceof String elementId) {
      node = byElementId(elementId);
    } else if (item instanceof Number id && CypherValues.isInteger(id)) {
      node = NodeIds.find(transaction, id.longValue());
    } else {
      throw new ElliException(
          place.get() + " must be a node, but is " + CypherValues.describe(item) + ".");
    }
    if (node == null) {
      throw new ElliException(
          "%s is %s, which is not the id of a node. Pass the node itself."
              .formatted(place.get(), CypherValues.describe(item)));
    }
    return node;
  }

  private @Nullable Node byElementId(String elementId) {
    try {
      return transaction.getNodeByElementId(elementId);
    } catch (NotFoundException | IllegalArgumentException unknown) {
      return null;
    }
  }
}
