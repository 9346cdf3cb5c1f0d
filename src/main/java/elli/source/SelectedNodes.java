package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes that {@code nodeLabels}, {@code nodes} and {@code nodeFilter} select together. */
final class SelectedNodes {
  static final int SAMPLE_SIZE = 200;

  private final Store store;
  private final List<String> labels;
  private final @Nullable List<?> listed;
  private final NodeFilter filter;
  private @Nullable NodeIds ids;

  SelectedNodes(Store store, Config config) {
    this.store = store;
    this.labels = Names.labels(store, config, Keys.NODE_LABELS);
    this.listed = config.find(Keys.NODES);
    this.filter = new NodeFilter(store, config);
  }

  NodeFilter filter() {
    return filter;
  }

  /** The selected labels; empty for all. */
  List<String> labels() {
    return labels;
  }

  boolean isListed() {
    return listed != null;
  }

  /** Whether neither labels nor a list narrow the selection. */
  boolean isEverything() {
    return listed == null && labels.isEmpty();
  }

  Store.Range count(Job job) {
    if (listed != null || !filter.isOpen()) {
      return Store.Range.exactly(ids(job).count());
    }
    Store.Range count = store.countNodes(labels, job);
    NodeIds.checkCount(count.least());
    int hidden = hidden(job).count();
    return new Store.Range(Math.max(0, count.least() - hidden), Math.max(0, count.most() - hidden));
  }

  private NodeIds hidden(Job job) {
    return labels.isEmpty() ? store.clusterNodes(job) : NodeIds.NONE;
  }

  /** Some nodes of each label, found without listing the others. */
  NodeIds sample(Job job) {
    if (listed != null) {
      return ids(job);
    }
    return filter.isOpen()
        ? store.sample(labels, SAMPLE_SIZE, job).without(hidden(job))
        : NodeIds.of(ids(job).ids().limit(SAMPLE_SIZE).toArray());
  }

  NodeIds ids(Job job) {
    if (ids == null) {
      ids =
          filter.apply(
              listed == null ? store.nodes(labels, job).without(hidden(job)) : resolve(listed, job),
              job);
    }
    return ids;
  }

  private NodeIds resolve(List<?> items, Job job) {
    NodeIds given = NodeIds.of(store.resolve(items, at -> "`nodes[" + at + "]`", job));
    return labels.isEmpty() ? given : store.having(given, labels, job);
  }
}
