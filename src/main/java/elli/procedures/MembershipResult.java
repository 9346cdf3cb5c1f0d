package elli.procedures;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Share;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a stream row, apart from the node. A node set aside has nulls and false. */
public class MembershipResult {
  public final @Nullable Long communityId;
  public final boolean representative;
  public final @Nullable Double conductance;
  public final @Nullable Double affinity;
  public final @Nullable List<Double> embedding;
  public final @Nullable List<Long> communityPath;
  public final @Nullable Double confidence;
  public final @Nullable List<Map<String, Object>> memberships;
  public final @Nullable Double outlierScore;

  protected MembershipResult(Clustering clustering, int index) {
    Cluster cluster = clustering.clusterOf(index);
    double[] point = clustering.embedding(index);
    communityId = cluster == null ? null : cluster.id();
    representative = cluster != null && cluster.representative() == index;
    conductance = cluster == null ? null : cluster.conductance();
    affinity = known(clustering.affinity(index));
    embedding = point == null ? null : Arrays.stream(point).boxed().toList();
    long[] path = clustering.path(index);
    communityPath = path == null ? null : Arrays.stream(path).boxed().toList();
    confidence = known(clustering.confidence(index));
    List<Share> shares = clustering.memberships(index);
    memberships = shares == null ? null : shares.stream().map(MembershipResult::map).toList();
    outlierScore = known(clustering.outlierScore(index));
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static Map<String, Object> map(Share share) {
    return membership(share.communityId(), share.share());
  }

  /** An item of the column {@code memberships}. */
  static Map<String, Object> membership(Object communityId, double share) {
    return Map.of("communityId", communityId, "share", share);
  }
}
