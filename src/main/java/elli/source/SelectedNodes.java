package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes that {@code nodeLabels} and {@code nodes} select together. */
final class SelectedNodes {
  private static final int SAMPLE_SIZE = 200;

  private final Store store;
  private final List<String> labels;
  private final @Nullable List<?> listed;
  private @Nullable NodeIds ids;

  SelectedNodes(Store store, Config config) {
    this.store = store;
    this.labels = Names.labels(store, config, Keys.NODE_LABELS);
    this.listed = config.find(Keys.NODES);
  }

  /** The selected labels; empty for all. */
  List<String> labels() {
    return labels;
  }

  boolean isListed() {
    return listed != null;
  }

  /** Whether neither key narrows the selection. */
  boolean isEverything() {
    return listed == null && labels.isEmpty();
  }

  Store.Range count(Job job) {
    if (listed != null) {
      return Store.Range.exactly(ids(job).count());
    }
    Store.Range count = store.countNodes(labels, job);
    NodeIds.checkCount(count.least());
    return count;
  }

  /** Some nodes of each label, found without listing the others. */
  NodeIds sample(Job job) {
    return listed != null ? ids(job) : store.sample(labels, SAMPLE_SIZE, job);
  }

  NodeIds ids(Job job) {
    if (ids == null) {
      ids = listed == null ? store.nodes(labels, job) : resolve(listed, job);
    }
    return ids;
  }

  private NodeIds resolve(List<?> items, Job job) {
    NodeIds given = NodeIds.of(store.resolve(items, at -> "`nodes[" + at + "]`", job));
    return labels.isEmpty() ? given : store.having(given, labels, job);
  }
}
