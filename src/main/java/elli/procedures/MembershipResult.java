package elli.procedures;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns of a stream row, apart from the node. A node set aside has nulls and false. */
public class MembershipResult {
  public final @Nullable Long communityId;
  public final boolean representative;
  public final @Nullable Double conductance;
  public final @Nullable Double affinity;
  public final @Nullable List<Double> embedding;
  public final @Nullable List<Long> communityPath;

  protected MembershipResult(Clustering clustering, int index) {
    Cluster cluster = clustering.clusterOf(index);
    double[] point = clustering.embedding(index);
    communityId = cluster == null ? null : cluster.id();
    representative = cluster != null && cluster.representative() == index;
    conductance = cluster == null ? null : cluster.conductance();
    double cosine = clustering.affinity(index);
    affinity = Double.isNaN(cosine) ? null : cosine;
    embedding = point == null ? null : Arrays.stream(point).boxed().toList();
    long[] path = clustering.path(index);
    communityPath = path == null ? null : Arrays.stream(path).boxed().toList();
  }
}
