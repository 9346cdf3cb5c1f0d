package elli.model;

import elli.graph.EdgeTypes;
import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import java.util.Arrays;

/**
 * The relationship types as far as the data can tell what each says: every frequent type is a
 * group, and all others are one. A set of groups is a mask of bits.
 *
 * @param of each type's group
 */
record TypeGroups(int[] of, int count) {
  /** All types in one group. */
  static TypeGroups one(EdgeTypes types) {
    return new TypeGroups(new int[types.count()], 1);
  }

  static TypeGroups of(Graph graph, int members) {
    EdgeTypes types = graph.types();
    if (types.count() == 1) {
      return one(types);
    }
    double[] entries = new double[types.count()];
    EdgeTypes.Visitor counting = (type, share) -> entries[type]++;
    for (int entry = 0; entry < graph.entryCount(); entry++) {
      types.forEach(entry, counting);
    }
    long frequent =
        Math.min(
            Settings.MOST_TYPES,
            Arrays.stream(entries).filter(n -> n >= Settings.FREQUENT_TYPE * members).count());
    int[] groups = new int[entries.length];
    int[] byFalling = Groups.byFalling(entries);
    for (int rank = 0; rank < groups.length; rank++) {
      groups[byFalling[rank]] = (int) Math.min(rank, frequent);
    }
    return new TypeGroups(groups, Groups.count(groups));
  }

  /** The groups of the types whose figure is positive. */
  int maskOf(double[] byType) {
    int mask = 0;
    for (int type = 0; type < of.length; type++) {
      mask |= byType[type] > 0 ? 1 << of[type] : 0;
    }
    return mask;
  }

  /** The edges between members that these groups have, in units of the graph's heaviest edge. */
  Rows edges(PropertyGraph input, int mask, Job job) {
    Graph graph = input.graph();
    int members = input.memberCount();
    boolean[] isWanted = types(mask);
    double unit = graph.heaviest();
    return new Rows(Arrays.copyOf(graph.offsets(), members + 1), graph.targets(), null, members)
        .filtered(
            (row, entry) ->
                graph.targets()[entry] < members
                    ? graph.types().share(entry, isWanted) * graph.weight(entry) / unit
                    : 0,
            job);
  }

  /** For each type, whether its group is in the mask. */
  boolean[] types(int mask) {
    boolean[] isIn = new boolean[of.length];
    for (int type = 0; type < of.length; type++) {
      isIn[type] = (mask >> of[type] & 1) == 1;
    }
    return isIn;
  }
}
