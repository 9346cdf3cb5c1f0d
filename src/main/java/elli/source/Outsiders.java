package elli.source;

import elli.runtime.Job;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The unselected nodes that have a member's label, such as another tenant's customers.
 *
 * @param labels the members' labels that some unselected node has
 * @param unlabelled whether a node without a label is one
 * @param exempt a node with one of these labels is none
 */
public record Outsiders(Set<String> labels, boolean unlabelled, Set<String> exempt) {
  /**
   * Those through which nothing is read. A label that {@code through} names is read all the same,
   * and so is one that every node has, or nothing would be left to connect the members.
   */
  static Outsiders toAvoid(Store store, NodeIds members, List<String> through, Job job) {
    Set<String> labels = incomplete(store, countLabels(store, members, job), job);
    long all = store.countNodes(List.of(), job).least() - store.clusterNodes(job).count();
    labels.removeIf(label -> store.countNodes(List.of(label), job).least() == all);
    return new Outsiders(labels, false, Set.copyOf(through));
  }

  /** Those that are not shown. A label of {@code through} that no member has exempts a node. */
  static Outsiders toHide(Store store, NodeIds members, List<String> through, Job job) {
    if (store.countNodes(List.of(), job).most()
        <= NodeIds.union(List.of(members, store.clusterNodes(job))).count()) {
      return new Outsiders(Set.of(), false, Set.of());
    }
    Map<List<String>, Integer> counts = countLabels(store, members, job);
    Set<String> exempt = new HashSet<>(through);
    counts.keySet().forEach(labels -> labels.forEach(exempt::remove));
    return new Outsiders(incomplete(store, counts, job), counts.containsKey(List.of()), exempt);
  }

  /** All that have a label. {@code counts} says how many members have each set of labels. */
  public static Outsiders of(Store store, Map<List<String>, Integer> counts, Job job) {
    return new Outsiders(incomplete(store, counts, job), false, Set.of());
  }

  /** Any with a label that has a wanted integer in the property, or null. */
  public Store.@Nullable Holder holding(
      Store store, NodeIds members, String property, LongPredicate wanted, Job job) {
    Predicate<Store.Holder> outside =
        found -> members.indexOf(found.nodeId()) < 0 && wanted.test(found.value());
    for (String label : new TreeSet<>(labels)) {
      Store.Holder holder = store.findHolder(label, property, outside, job);
      if (holder != null) {
        return holder;
      }
    }
    return null;
  }

  static Map<List<String>, Integer> countLabels(Store store, NodeIds members, Job job) {
    Map<List<String>, Integer> counts = new HashMap<>();
    store.readLabels(members, job, (labels, index) -> counts.merge(labels, 1, Integer::sum));
    return counts;
  }

  /** The labels that more nodes have than members do. */
  private static Set<String> incomplete(Store store, Map<List<String>, Integer> counts, Job job) {
    Map<String, Integer> byLabel = new HashMap<>();
    counts.forEach(
        (labels, count) -> labels.forEach(label -> byLabel.merge(label, count, Integer::sum)));
    byLabel
        .entrySet()
        .removeIf(each -> store.countNodes(List.of(each.getKey()), job).most() <= each.getValue());
    return new HashSet<>(byLabel.keySet());
  }

  boolean mayExist() {
    return unlabelled || !labels.isEmpty();
  }

  /** Whether an unselected node with these labels is one. */
  boolean include(List<String> kind) {
    return kind.isEmpty()
        ? unlabelled
        : kind.stream().anyMatch(labels::contains) && kind.stream().noneMatch(exempt::contains);
  }
}
