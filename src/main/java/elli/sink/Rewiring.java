package elli.sink;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fewest changes that turn stored relationships of one type into the wanted ones. */
final class Rewiring {
  private record Ends(long from, long to) {}

  private final String type;
  private final List<Tie> added;
  private final List<Tie> updated = new ArrayList<>();
  private final List<Tie> removed = new ArrayList<>();

  /** {@code stored} has only those that are the write's to change. */
  Rewiring(String type, List<Tie> stored, List<Tie> wanted) {
    this.type = type;
    Map<Ends, Tie> missing = new LinkedHashMap<>();
    wanted.forEach(tie -> missing.put(new Ends(tie.from(), tie.to()), tie));
    for (Tie tie : stored) {
      Tie match = missing.remove(new Ends(tie.from(), tie.to()));
      if (match == null) {
        removed.add(tie);
      } else if (!match.values().equals(tie.values())) {
        updated.add(new Tie(tie.id(), tie.from(), tie.to(), match.values()));
      }
    }
    this.added = List.copyOf(missing.values());
  }

  /** The nodes at which the changes start. */
  Set<Long> sources() {
    return Stream.of(added, updated, removed)
        .flatMap(List::stream)
        .map(Tie::from)
        .collect(Collectors.toSet());
  }

  void apply(NodeAccess access) {
    access.untie(removed);
    access.update(updated);
    access.tie(type, added);
  }
}
