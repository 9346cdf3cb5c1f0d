package elli.report;

import elli.runtime.Job;
import elli.source.ValueGroups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Who moved from which earlier cluster to which of today's.
 *
 * <p>A member has moved if its id differs. Where whole clusters have changed ids, those were given
 * afresh, and a member has moved if it is not in the cluster that took most of its earlier one.
 */
final class Migration {
  /** The most pairs of clusters that are listed, and members named for each. */
  static final int MAX_FLOWS = 200;

  static final int NAMED = 10;

  /** Two clusters that share this part of their members are one. */
  private static final double SAME_SHARE = 0.75;

  /** The part of all members in clusters with another id that shows that ids were not kept. */
  private static final double RENAMED_SHARE = 0.05;

  private final Roster roster;
  private final ValueGroups previous;
  private final int[] now;
  private final Job job;

  /** For each member with both ids, its earlier group and its present one, in rising order. */
  private final long[] pairs;

  /** The present group that continues each earlier one, or -1. */
  private final int[] successors;

  Migration(Roster roster, ValueGroups previous, Job job) {
    this.roster = roster;
    this.previous = previous;
    this.now = roster.communities().labels();
    this.job = job;
    this.pairs = members().filter(this::hasBoth).mapToLong(this::pair).sorted().toArray();
    this.successors = new int[previous.count()];
  }

  static long peakBytes(long nodes, long groups) {
    return 28 * nodes + 64 * groups;
  }

  private IntStream members() {
    return IntStream.range(0, previous.of().length);
  }

  private boolean hasBoth(int member) {
    return previous.of()[member] >= 0 && now[member] >= 0;
  }

  private long pair(int member) {
    return (long) previous.of()[member] << 32 | now[member];
  }

  private static int from(long pair) {
    return (int) (pair >> 32);
  }

  private boolean isMove(long pair) {
    return successors[from(pair)] != (int) pair;
  }

  private long movedCount() {
    return Arrays.stream(pairs).filter(this::isMove).count();
  }

  /** Where the run of equal pairs that starts at {@code start} ends. */
  private int end(int start) {
    job.checkStop();
    int end = start;
    while (end < pairs.length && pairs[end] == pairs[start]) {
      end++;
    }
    return end;
  }

  private void matchByIds() {
    List<Object> ids = roster.communities().ids();
    Map<Object, Integer> groups = new HashMap<>();
    IntStream.range(0, ids.size()).forEach(group -> groups.put(ids.get(group), group));
    Arrays.setAll(successors, group -> groups.getOrDefault(previous.values().get(group), -1));
  }

  /** The members of clusters that are nearly what they were, but for their id. */
  private long renamedCount() {
    int[] before = new int[successors.length];
    Arrays.stream(pairs).forEach(pair -> before[from(pair)]++);
    long renamed = 0;
    for (int start = 0; start < pairs.length; start = end(start)) {
      int count = end(start) - start;
      int after = roster.communities().scores().sizes()[(int) pairs[start]];
      if (isMove(pairs[start])
          && count > SAME_SHARE * Math.max(before[from(pairs[start])], after)) {
        renamed += count;
      }
    }
    return renamed;
  }

  private void matchByMembers() {
    int[] most = new int[successors.length];
    for (int start = 0; start < pairs.length; start = end(start)) {
      int count = end(start) - start;
      if (count > most[from(pairs[start])]) {
        most[from(pairs[start])] = count;
        successors[from(pairs[start])] = (int) pairs[start];
      }
    }
  }

  Map<String, Object> data(Cast cast, Texts texts) {
    matchByIds();
    boolean renumbered =
        2 * movedCount() > pairs.length || renamedCount() > RENAMED_SHARE * pairs.length;
    if (renumbered) {
      matchByMembers();
    }
    int[] counts = new int[pairs.length];
    Best largest = new Best(MAX_FLOWS, start -> counts[start]);
    for (int start = 0; start < pairs.length; start += counts[start]) {
      counts[start] = end(start) - start;
      if (isMove(pairs[start])) {
        largest.offer(start);
      }
    }
    Map<Long, Best> movers = new HashMap<>();
    largest.toList().forEach(at -> movers.put(pairs[at], new Best(NAMED, roster.graph()::degree)));
    for (int member = 0; member < previous.of().length; member++) {
      job.checkStop();
      Best own = hasBoth(member) ? movers.get(pair(member)) : null;
      if (own != null) {
        own.offer(member);
      }
    }
    List<Object> flows = new ArrayList<>();
    for (int start : largest.toList()) {
      Best own = Objects.requireNonNull(movers.get(pairs[start]));
      flows.add(flow(pairs[start], counts[start], cast.positions(own.toList()), texts));
    }
    return Map.of(
        "compared",
        pairs.length,
        "moved",
        movedCount(),
        "joined",
        members().filter(m -> previous.of()[m] < 0 && now[m] >= 0).count(),
        "dropped",
        members().filter(m -> previous.of()[m] >= 0 && now[m] < 0).count(),
        "renumbered",
        renumbered,
        "flows",
        flows);
  }

  private Map<String, Object> flow(long pair, int count, List<Integer> members, Texts texts) {
    return Map.of(
        "fromId", texts.shortened(previous.values().get(from(pair))),
        "from", roster.clusterOfGroup(successors[from(pair)]),
        "toId", texts.shortened(roster.communities().ids().get((int) pair)),
        "to", roster.clusterOfGroup((int) pair),
        "count", count,
        "members", members);
  }
}
