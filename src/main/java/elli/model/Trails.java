package elli.model;

import elli.graph.EdgeTypes;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Nats;

/**
 * What the members reach {@code through} other nodes, for those who take one more member's paths.
 */
public final class Trails {
  /** How a path goes on over a relationship. It takes at most one step within each depth. */
  public enum Lead {
    NOWHERE,
    WITHIN,
    OUTWARDS
  }

  /** The lead from one connecting node of the graph to another. */
  @FunctionalInterface
  public interface Leads {
    Lead of(int from, int to);
  }

  private final Walk.Paths paths;

  /**
   * Walks from all members.
   *
   * @param groups those that {@link #groups} gave
   * @param muted a bit for each group that is only a path's one step
   */
  public Trails(PropertyGraph input, int[] groups, int muted, Job job) {
    paths = Walk.of(input, new TypeGroups(groups, Groups.count(groups)), muted, job);
  }

  /**
   * The group of each relationship type. Types of one group count as one, and rare ones are last.
   */
  public static int[] groups(PropertyGraph input) {
    EdgeTypes types = input.graph().types();
    return (types.areSeparate()
            ? TypeGroups.of(input.graph(), input.memberCount())
            : TypeGroups.one(types))
        .of();
  }

  /** The edges between members that one of those groups has. */
  public static Rows edges(PropertyGraph input, int[] groups, int group, Job job) {
    return new TypeGroups(groups, Groups.count(groups)).edges(input, 1 << group, job);
  }

  public static Leads leads(PropertyGraph input, Job job) {
    return Walk.leads(input, job);
  }

  /** What paths of this weight to one item count. One of typical weights counts 1. */
  public static double count(double weight) {
    return Nats.log1p(weight) / Nats.LOG_2;
  }

  /** A row for each member and a column for each item: a node, and the group of the last step. */
  public Rows counts() {
    return paths.counts();
  }

  /** An item's node, the connecting ones being numbered from 0. */
  public int node(int item) {
    return paths.items().node(item);
  }

  public int group(int item) {
    return paths.items().group(item);
  }

  /** What the items of a kind count for. */
  public double importance(int kind) {
    return paths.importances()[kind];
  }
}
