package elli.source;

import elli.runtime.Job;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that share a label with the members but are not selected, such as another tenant's.
 *
 * @param labels how many members have each label
 */
public record Unselected(Store store, NodeIds members, Map<String, Long> labels) {
  static Unselected beside(NodeIds members, Store store, Job job) {
    Map<String, Long> labels = new TreeMap<>();
    store
        .names(Store.Token.LABEL)
        .forEach(
            label -> labels.put(label, (long) store.having(members, List.of(label), job).count()));
    labels.values().removeIf(count -> count == 0);
    return new Unselected(store, members, labels);
  }

  /** One that holds a wanted id in the property, or null. */
  public Store.@Nullable Holder holding(String property, LongPredicate wanted, Job job) {
    for (Map.Entry<String, Long> label : new TreeMap<>(labels).entrySet()) {
      if (store.countNodes(List.of(label.getKey()), job).most() > label.getValue()) {
        Store.Holder holder =
            store.findHolder(
                label.getKey(),
                property,
                found -> members.indexOf(found.nodeId()) < 0 && wanted.test(found.value()),
                job);
        if (holder != null) {
          return holder;
        }
      }
    }
    return null;
  }
}
