package elli.report;

import elli.report.Comparison.Flow;
import elli.runtime.Job;
import elli.source.ValueGroups;
import elli.traits.Naming;
import elli.traits.Profile;
import elli.traits.Profiler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The page's table of who moved: the rows of {@code elli.compare}, under the clusters' names. */
final class Movers {
  /** The most flows that are listed. */
  private static final int MAX_FLOWS = 2 * Roster.MAX_CLUSTERS;

  /** So many members are named for each of the largest changes, if not all are listed. */
  private static final int NAMED = 10;

  private static final int NAMED_FLOWS = 200;

  /** A flow's map, its entry here, and its text. */
  private static final int FLOW_BYTES = 1200;

  private final Roster roster;
  private final Previous previous;
  private final ValueGroups after;
  private final Texts texts;
  private final Job job;
  private final Comparison comparison;
  private final List<Flow> listed;
  private final Map<Long, Integer> rows = new HashMap<>();

  Movers(Roster roster, Previous previous, ValueGroups after, Texts texts, Job job) {
    this.roster = roster;
    this.previous = previous;
    this.after = after;
    this.texts = texts;
    this.job = job;
    this.comparison = new Comparison(previous.groups(), after, job, texts::reserve);
    this.listed = comparison.flows().stream().limit(MAX_FLOWS).toList();
    texts.reserve((long) FLOW_BYTES * listed.size());
    listed.forEach(flow -> rows.put(pair(flow.from(), flow.to()), rows.size()));
  }

  /** The row of the member's flow, or -1. */
  int rowOf(int member) {
    return rows.getOrDefault(pair(previous.groups().of()[member], after.of()[member]), -1);
  }

  private long pair(int from, int to) {
    return from * (after.count() + 1L) + to;
  }

  Map<String, Object> data(Cast cast, Profiler profiler) {
    castMovers(cast);
    List<Profile> earlier = earlier(profiler);
    List<Object> flows = new ArrayList<>();
    for (Flow flow : listed) {
      Map<String, Object> row = new HashMap<>();
      if (flow.from() >= 0) {
        row.put("fromId", texts.shortened(previous.groups().values().get(flow.from())));
        row.put("fromName", earlier.isEmpty() ? "" : texts.whole(earlier.get(flow.from()).name()));
      }
      if (flow.to() >= 0) {
        row.put("toId", texts.shortened(after.values().get(flow.to())));
      }
      row.put("to", roster.clusterOfGroup(flow.to()));
      row.put("count", flow.count());
      row.put("event", flow.event().word());
      row.put("stays", flow.stays());
      flows.add(row);
    }
    return Map.of(
        "compared", count(Movers::isCompared),
        "moved", count(flow -> isCompared(flow) && !flow.stays()),
        "joined", count(flow -> flow.from() < 0),
        "dropped", count(flow -> flow.to() < 0),
        "otherId", count(flow -> isCompared(flow) && !comparison.hasSameId(flow.from(), flow.to())),
        "unlisted", comparison.flows().size() - listed.size(),
        "flows", flows);
  }

  /** The earlier clusters as their own page names them; none if a page could not hold them. */
  private List<Profile> earlier(Profiler profiler) {
    if (previous.groups().count() > Roster.MAX_CLUSTERS) {
      return List.of();
    }
    texts.reserve(Communities.peakBytes(roster.graph().nodeCount(), previous.groups().count()));
    Communities communities =
        Communities.of(roster.communities().input(), previous.flagged(), previous.groups(), job);
    return profiler.profiles(communities.membership(), new Naming());
  }

  private static boolean isCompared(Flow flow) {
    return flow.from() >= 0 && flow.to() >= 0;
  }

  private long count(Predicate<Flow> wanted) {
    return comparison.flows().stream().filter(wanted).mapToLong(Flow::count).sum();
  }

  /** Casts the members of highest degree of each of the largest changes. */
  private void castMovers(Cast cast) {
    Best[] movers = new Best[listed.size()];
    int[] named =
        IntStream.range(0, movers.length)
            .filter(row -> !listed.get(row).stays())
            .limit(NAMED_FLOWS)
            .toArray();
    IntStream.of(named).forEach(row -> movers[row] = new Best(NAMED, roster.graph()::degree));
    for (int member = 0; member < after.of().length; member++) {
      job.checkStop(member);
      int row = rowOf(member);
      if (row >= 0 && movers[row] != null) {
        movers[row].offer(member);
      }
    }
    IntStream.of(named).forEach(row -> cast.positions(movers[row].toList()));
  }
}
