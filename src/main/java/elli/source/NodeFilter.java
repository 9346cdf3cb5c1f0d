package elli.source;

import elli.config.Condition;
import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Applies {@code nodeFilter}, to members and to connecting nodes alike. */
final class NodeFilter {
  private final Store store;
  private final Map<String, List<Condition>> byLabel;
  private final Set<String> warnings = new LinkedHashSet<>();

  NodeFilter(Store store, Config config) {
    this.store = store;
    this.byLabel =
        Sieve.conditions(store, config, Keys.NODE_FILTER, Store.Token.LABEL).stream()
            .collect(Collectors.groupingBy(Condition::owner, TreeMap::new, Collectors.toList()));
  }

  boolean isOpen() {
    return byLabel.isEmpty();
  }

  /** Sentences on the labels of which it left no node. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The nodes that pass. It is an error if there were some, and none does. */
  NodeIds apply(NodeIds nodes, Job job) {
    if (isOpen()) {
      return nodes;
    }
    BitSet failed = new BitSet();
    List<Sieve> sieves = new ArrayList<>();
    byLabel.forEach(
        (label, conditions) -> {
          NodeIds tested =
              label.equals(Keys.ALL) ? nodes : store.having(nodes, List.of(label), job);
          Sieve sieve = new Sieve(conditions);
          sieves.add(sieve);
          failing(tested, sieve, job).stream()
              .forEach(index -> failed.set(nodes.indexOf(tested.id(index))));
        });
    NodeIds kept = nodes.filter(id -> !failed.get(nodes.indexOf(id)));
    warnings.addAll(Sieve.emptied(sieves, "nodes", kept.count() == 0));
    return kept;
  }

  private BitSet failing(NodeIds nodes, Sieve sieve, Job job) {
    BitSet failed = new BitSet();
    List<String> properties = sieve.properties();
    for (int entry = 0; entry < properties.size(); entry++) {
      int tested = entry;
      store.readProperty(
          nodes,
          properties.get(entry),
          job,
          (index, value) -> {
            if (!sieve.meets(tested, value, () -> store.describe(nodes.id(index)))) {
              failed.set(index);
            }
          });
    }
    sieve.note(nodes.count(), nodes.count() - failed.cardinality());
    return failed;
  }
}
