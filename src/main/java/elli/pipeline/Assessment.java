package elli.pipeline;

import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.model.Certainty;
import elli.model.Contribution;
import elli.quality.Structure;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the cost says of any partition of the members, from one model of the data. */
public final class Assessment {
  /**
   * How sure the members' clusters are, as {@link Clustering} tells it of its own. A member without
   * a cluster has NaN, and no memberships.
   *
   * @param memberships their ids are labels
   */
  public record Member(double confidence, List<Share> memberships, double outlierScore) {
    private static final Member NONE = new Member(Double.NaN, List.of(), Double.NaN);
  }

  private final PropertyGraph input;
  private final int[] labels;
  private final @Nullable Labelled labelled;

  /**
   * @param labels each member's cluster, from 0 up, or negative if it has none
   */
  public Assessment(PropertyGraph input, int[] labels, Job job) {
    this.input = input;
    this.labels = labels;
    this.labelled = Labelled.of(input, labels, job);
  }

  public Structure structure() {
    return labelled == null ? Structure.NONE : labelled.structure();
  }

  /** The nats that each cluster saves in describing the data. */
  public double[] evidence() {
    return Arrays.copyOf(
        labelled == null ? new double[0] : labelled.evidence(), Groups.count(labels));
  }

  /** As {@link Clustering#contributions()}. */
  public List<Contribution> contributions() {
    return labelled == null
        ? List.of()
        : labelled.model().contributions().apply(Groups.renumbered(labelled.labels()));
  }

  /** Judges all members. A copy is judged with its original, if both are in one cluster. */
  public IntFunction<Member> members() {
    if (labelled == null) {
      return member -> Member.NONE;
    }
    int[] judged =
        IntStream.range(0, labels.length)
            .filter(member -> labels[member] >= 0 && input.original(member) == member)
            .toArray();
    int[] gapless = Groups.renumbered(labelled.labels());
    int[] labelOf = new int[Groups.count(gapless)];
    IntStream.range(0, judged.length).forEach(at -> labelOf[gapless[at]] = labels[judged[at]]);
    Certainty certainty = Certainty.of(labelled.model(), gapless);
    return member -> {
      int at = Arrays.binarySearch(judged, input.original(member));
      if (at < 0 || labels[judged[at]] != labels[member]) {
        return Member.NONE;
      }
      Certainty.Homes homes = certainty.homes()[at];
      List<Share> shares =
          homes == null
              ? List.of(new Share(labels[member], 1))
              : IntStream.range(0, homes.clusters().length)
                  .mapToObj(i -> new Share(labelOf[homes.clusters()[i]], homes.shares()[i]))
                  .toList();
      return new Member(certainty.confidences()[at], shares, certainty.outlierScores()[at]);
    };
  }
}
