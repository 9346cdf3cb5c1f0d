package elli.report;

import elli.pipeline.Assessment;
import elli.pipeline.Clustering;
import elli.pipeline.Share;
import elli.runtime.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How sure each member's cluster is: as the run found it, or else as the data says now. */
final class Sureness {
  private static final double OUTLIER = 0.5;

  private final int memberCount;
  private final IntFunction<Assessment.Member> judged;
  private final @Nullable Clustering found;

  Sureness(Communities communities, Assessment assessment, @Nullable Clustering found) {
    this.memberCount = communities.input().memberCount();
    this.found = found;
    boolean isKnown =
        found != null
            && IntStream.range(0, memberCount).anyMatch(each -> found.memberships(each) != null);
    this.judged = found != null && isKnown ? of(found, communities.ids()) : assessment.members();
  }

  private static IntFunction<Assessment.Member> of(Clustering found, List<Object> ids) {
    Map<Object, Integer> groups = new HashMap<>();
    ids.forEach(id -> groups.put(id, groups.size()));
    return member -> {
      List<Share> shares = found.memberships(member);
      return new Assessment.Member(
          found.confidence(member),
          (shares == null ? List.<Share>of() : shares)
              .stream()
                  .map(each -> new Share(groups.getOrDefault(each.communityId(), -1), each.share()))
                  .toList(),
          found.outlierScore(member));
    };
  }

  /** NaN for a node without a cluster. */
  double confidence(int node) {
    return node < memberCount ? judged.apply(node).confidence() : Double.NaN;
  }

  /** Only the run knows that of a member which it set aside. */
  double outlierScore(int node) {
    if (node >= memberCount) {
      return Double.NaN;
    }
    double known = found == null ? Double.NaN : found.outlierScore(node);
    return Double.isNaN(known) ? judged.apply(node).outlierScore() : known;
  }

  /** The node's groups, its own first, if it has several. */
  List<Share> homes(int node) {
    List<Share> shares = node < memberCount ? judged.apply(node).memberships() : List.of();
    return shares.size() > 1 ? shares : List.of();
  }

  /** Counts the outliers and those between clusters, and casts the clearest of each. */
  Map<String, Object> data(Cast cast, int named, Job job) {
    return Map.of(
        "outliers",
        count(each -> outlierScore(each) > OUTLIER, this::outlierScore, cast, named, job),
        "between",
        count(
            each -> !homes(each).isEmpty(), each -> -homes(each).get(0).share(), cast, named, job));
  }

  private int count(IntPredicate is, IntToDoubleFunction rank, Cast cast, int named, Job job) {
    Best clearest = new Best(named, rank);
    int count = 0;
    for (int member = 0; member < memberCount; member++) {
      job.checkStop(member);
      if (is.test(member)) {
        count++;
        clearest.offer(member);
      }
    }
    cast.positions(clearest.toList());
    return count;
  }
}
