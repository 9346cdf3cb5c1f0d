package elli.source;

import elli.config.Condition;
import elli.config.Config;
import elli.config.Keys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells node by node what {@link SelectedNodes} and {@link NodeRoles} tell of all at once. */
final class LocalRoles {
  /** What a node is in the graph. */
  enum Role {
    MEMBER,
    CONNECTING,
    OUTSIDE
  }

  /** So many roles are kept, in a few megabytes. */
  private static final int MOST_KNOWN = 1 << 16;

  private final Store store;
  private final Vicinity vicinity;
  private final List<String> labels;
  private final @Nullable List<String> through;
  private final List<Condition> conditions;

  /** The members, where a list names them. */
  private final @Nullable NodeIds listed;

  /** The labels of the listed members, whose other holders are somebody else's. */
  private final Set<String> foreign = new HashSet<>();

  private final Map<Long, Role> known = new HashMap<>();

  LocalRoles(Store store, Vicinity vicinity, Config config, Source source, Job job) {
    this.store = store;
    this.vicinity = vicinity;
    labels = Names.labels(store, config, Keys.NODE_LABELS);
    through = config.has(Keys.THROUGH) ? Names.labels(store, config, Keys.THROUGH) : null;
    conditions = Sieve.conditions(store, config, Keys.NODE_FILTER, Store.Token.LABEL);
    boolean isListed = config.has(Keys.NODES) || (config.has(Keys.PAIRS) && labels.isEmpty());
    listed = isListed ? source.members(job) : null;
    if (listed != null && through != null && config.has(Keys.NODES)) {
      foreign.addAll(Outsiders.toAvoid(store, listed, through, job).labels());
    }
  }

  /** The members' labels; empty for all. */
  List<String> labels() {
    return labels;
  }

  Role of(long node) {
    Role role = known.get(node);
    if (role == null) {
      if (known.size() == MOST_KNOWN) {
        known.clear();
      }
      role = read(node);
      known.put(node, role);
    }
    return role;
  }

  private Role read(long node) {
    if (listed != null && listed.indexOf(node) >= 0) {
      return Role.MEMBER;
    }
    List<String> own = vicinity.labels(node);
    if (own == null || unmet(node, own) != null) {
      return Role.OUTSIDE;
    }
    if (listed == null && selects(labels, own)) {
      return Role.MEMBER;
    }
    return through != null
            && selects(through, own)
            && !new Outsiders(foreign, false, Set.copyOf(through)).include(own)
        ? Role.CONNECTING
        : Role.OUTSIDE;
  }

  private static boolean selects(List<String> wanted, List<String> own) {
    return wanted.isEmpty()
        ? !own.contains(ClusterNodes.LABEL)
        : !Collections.disjoint(wanted, own);
  }

  /** The first entry of {@code nodeFilter} that leaves the node out, or null. */
  private @Nullable Condition unmet(long node, List<String> own) {
    for (Condition condition : conditions) {
      if ((condition.owner().equals(Keys.ALL) || own.contains(condition.owner()))
          && !condition.holds(
              vicinity.value(node, condition.property()), () -> store.describe(node))) {
        return condition;
      }
    }
    return null;
  }

  /** Refuses a node that is no member. {@code place} names it, as in "`sourceNodes[3]`". */
  void requireMember(long node, String place) {
    List<String> own = vicinity.labels(node);
    if (own == null) {
      throw new ElliException(place + " is a node that has been deleted.");
    }
    if (of(node) == Role.MEMBER) {
      return;
    }
    Condition unmet = unmet(node, own);
    String reason =
        unmet != null
            ? "it does not meet " + unmet.place()
            : listed != null && (labels.isEmpty() || selects(labels, own))
                ? "`nodes` or `pairs` leaves it out"
                : labels.isEmpty() ? "it stands for a cluster" : "it has none of the `nodeLabels`";
    throw new ElliException(
        "%s is %s, which is not selected: %s. Select it, or give another node."
            .formatted(place, store.describe(node), reason));
  }
}
