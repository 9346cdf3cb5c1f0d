package elli.report;

import elli.report.Comparison.Flow;
import elli.runtime.Job;
import elli.source.ValueGroups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/** The page's table of who moved: the largest flows of a {@link Comparison}, with some names. */
record Movers(Roster roster, ValueGroups before, ValueGroups after, Job job) {
  /** The most flows that are listed, and members named for each. */
  static final int MAX_FLOWS = 200;

  static final int NAMED = 10;

  Map<String, Object> data(Cast cast, Texts texts, LongConsumer reserve) {
    Comparison comparison = new Comparison(before, after, job, reserve);
    List<Flow> flows = comparison.flows();
    int[] successors = new int[before.count()];
    Arrays.fill(successors, -1);
    flows.stream().filter(Flow::stays).forEach(flow -> successors[flow.from()] = flow.to());
    List<Flow> listed = flows.stream().filter(Movers::isMove).limit(MAX_FLOWS).toList();
    Map<Long, Best> movers = movers(listed);
    List<Object> rows = new ArrayList<>();
    for (Flow flow : listed) {
      Best own = Objects.requireNonNull(movers.get(pair(flow.from(), flow.to())));
      rows.add(
          Map.of(
              "fromId", texts.shortened(before.values().get(flow.from())),
              "from", roster.clusterOfGroup(successors[flow.from()]),
              "toId", texts.shortened(after.values().get(flow.to())),
              "to", roster.clusterOfGroup(flow.to()),
              "count", flow.count(),
              "event", flow.event().word(),
              "members", cast.positions(own.toList())));
    }
    return Map.of(
        "compared", count(flows, flow -> flow.stays() || isMove(flow)),
        "moved", count(flows, Movers::isMove),
        "joined", count(flows, flow -> flow.from() < 0),
        "dropped", count(flows, flow -> flow.to() < 0),
        "renumbered",
            count(flows, flow -> flow.stays() && !comparison.hasSameId(flow.from(), flow.to())) > 0,
        "flows", rows);
  }

  private static boolean isMove(Flow flow) {
    return flow.from() >= 0 && flow.to() >= 0 && !flow.stays();
  }

  private static long count(List<Flow> flows, Predicate<Flow> wanted) {
    return flows.stream().filter(wanted).mapToLong(Flow::count).sum();
  }

  private long pair(int from, int to) {
    return from * (after.count() + 1L) + to;
  }

  /** For each of the flows, its members of highest degree. */
  private Map<Long, Best> movers(List<Flow> flows) {
    Map<Long, Best> movers = new HashMap<>();
    flows.forEach(
        flow -> movers.put(pair(flow.from(), flow.to()), new Best(NAMED, roster.graph()::degree)));
    for (int member = 0; member < before.of().length; member++) {
      job.checkStop();
      Best own = movers.get(pair(before.of()[member], after.of()[member]));
      if (own != null) {
        own.offer(member);
      }
    }
    return movers;
  }
}
