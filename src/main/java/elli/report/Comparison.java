package elli.report;

import elli.quality.Overlaps;
import elli.runtime.Job;
import elli.source.ValueGroups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What became of earlier clusters, told by their members and not by their ids.
 *
 * <p>The members that an earlier and a present cluster share are a <em>flow</em>. It is
 * <em>major</em> if it is most of either cluster, or most of what both have of the members that had
 * a cluster both times. An earlier cluster with several major flows has split, and a present one
 * with several is a merger.
 */
public final class Comparison {
  /** What a flow stands for. */
  public enum Event {
    KEPT,
    SPLIT,
    MERGED,
    MOVED,
    NEW,
    GONE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The members that went from an earlier group to a present one. Either is -1 for none.
   *
   * @param stays whether they are the core of both clusters, and so have not moved
   */
  public record Flow(int from, int to, int count, Event event, boolean stays) {}

  /** A flow, boxed while it is sorted, and its place in the page's tables. */
  private static final int FLOW_BYTES = 64;

  private static final int GROUP_BYTES = 96;

  private final ValueGroups before;
  private final ValueGroups after;
  private final Side earlier;
  private final Side present;
  private final List<Flow> flows = new ArrayList<>();

  /** The clusters of one time. */
  private static final class Side {
    final int[] sizes;

    /** Their members that have a cluster at the other time too, and of those the major flows. */
    final int[] compared;

    final int[] major;

    /** The group at the other end of each one's largest major flow, and that flow's rank. */
    final int[] partners;

    final long[] ranks;

    Side(ValueGroups groups) {
      sizes = new int[groups.count()];
      compared = new int[sizes.length];
      major = new int[sizes.length];
      partners = new int[sizes.length];
      ranks = new long[sizes.length];
      Arrays.stream(groups.of()).filter(group -> group >= 0).forEach(group -> sizes[group]++);
    }

    /** Of equal flows, one that kept its id ranks first. */
    void addMajor(int group, int partner, int count, boolean sameId) {
      major[group] += count;
      long rank = 2L * count + (sameId ? 1 : 0);
      if (rank > ranks[group]) {
        ranks[group] = rank;
        partners[group] = partner;
      }
    }
  }

  @FunctionalInterface
  private interface CellVisitor {
    void visit(int from, int to, int count);
  }

  /** {@code reserve} is asked for all the bytes that it takes. */
  public Comparison(ValueGroups before, ValueGroups after, Job job, LongConsumer reserve) {
    reserve.accept(8L * before.of().length + GROUP_BYTES * ((long) before.count() + after.count()));
    this.before = before;
    this.after = after;
    this.earlier = new Side(before);
    this.present = new Side(after);
    Overlaps table = Overlaps.of(before.of(), after.of(), job);
    reserve.accept((long) FLOW_BYTES * table.offsets()[table.rowCount()]);
    forCells(
        table,
        job,
        (from, to, count) -> {
          earlier.compared[from] += count;
          present.compared[to] += count;
        });
    forCells(table, job, this::addIfMajor);
    forCells(table, job, (from, to, count) -> flows.add(flow(from, to, count)));
    for (int from = 0; from < before.count(); from++) {
      flows.add(
          new Flow(from, -1, earlier.sizes[from] - earlier.compared[from], Event.GONE, false));
    }
    for (int to = 0; to < after.count(); to++) {
      flows.add(new Flow(-1, to, present.sizes[to] - present.compared[to], Event.NEW, false));
    }
    flows.removeIf(flow -> flow.count == 0);
    flows.sort(
        (one, other) -> {
          job.checkStop();
          return Integer.compare(other.count, one.count);
        });
  }

  private static void forCells(Overlaps table, Job job, CellVisitor visitor) {
    for (int from = 0; from < table.rowCount(); from++) {
      job.checkStop();
      for (int cell = table.offsets()[from]; cell < table.offsets()[from + 1]; cell++) {
        visitor.visit(from, table.columns()[cell], table.counts()[cell]);
      }
    }
  }

  private boolean isMajor(int from, int to, int count) {
    return 2L * count > Math.min(earlier.sizes[from], present.sizes[to])
        || 2L * count > Math.max(earlier.compared[from], present.compared[to]);
  }

  private void addIfMajor(int from, int to, int count) {
    if (isMajor(from, to, count)) {
      earlier.addMajor(from, to, count, hasSameId(from, to));
      present.addMajor(to, from, count, hasSameId(from, to));
    }
  }

  boolean hasSameId(int from, int to) {
    return before.values().get(from).equals(after.values().get(to));
  }

  /** A flow that is part of a split and of a merger is named after the larger of the two. */
  private Flow flow(int from, int to, int count) {
    if (!isMajor(from, to, count)) {
      return new Flow(from, to, count, Event.MOVED, false);
    }
    int left = earlier.major[from] - count;
    int joined = present.major[to] - count;
    Event event = left + joined == 0 ? Event.KEPT : left > joined ? Event.SPLIT : Event.MERGED;
    boolean stays = earlier.partners[from] == to && present.partners[to] == from;
    return new Flow(from, to, count, event, stays);
  }

  /** By falling count. */
  public List<Flow> flows() {
    return flows;
  }

  /** The earlier id of a flow, or null. */
  public @Nullable Object fromId(Flow flow) {
    return flow.from < 0 ? null : before.values().get(flow.from);
  }

  /** Its present id, or null. */
  public @Nullable Object toId(Flow flow) {
    return flow.to < 0 ? null : after.values().get(flow.to);
  }
}
