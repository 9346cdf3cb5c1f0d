package elli.report;

import elli.config.Config;
import elli.pipeline.Elli;
import elli.runtime.Job;
import elli.source.Size;
import elli.traits.Breakdown;
import elli.traits.Naming;
import elli.traits.Profile;
import elli.traits.Profiler;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One cluster's figures and profile.
 *
 * @param conductance null if the graph has no edges
 * @param representative a member's number
 * @param evidence the nats that the cluster saves
 * @param figures those of the {@code profileProperties}
 */
public record Summary(
    Object id,
    int size,
    double volume,
    @Nullable Double conductance,
    int representative,
    Profile profile,
    List<String> warnings,
    @Nullable Object parentId,
    double evidence,
    List<Breakdown.Figures> figures) {

  /** The heap that {@link #rows} takes, apart from what it asks for. */
  public static long peakBytes(long nodes) {
    return Communities.peakBytes(nodes, 0) + Profiler.peakBytes(nodes);
  }

  /**
   * A row for each cluster of the subject's finest level, by rising id.
   *
   * @param config has the keys of {@link ReportKeys#SUMMARY}
   * @param reserve is asked for the bytes that depend on the clusters and the data
   */
  public static Stream<Summary> rows(
      Subject subject, Config config, Job job, LongConsumer reserve) {
    int finest = subject.levels().size() - 1;
    Naming naming = job.stage("traits", () -> subject.namingAbove(finest, config, job, reserve));
    return rows(subject, naming, config, job, reserve);
  }

  /** The same, where {@code naming} has named the coarser levels already. */
  public static Stream<Summary> rows(
      Subject subject, Naming naming, Config config, Job job, LongConsumer reserve) {
    reserve.accept(Communities.peakBytes(0, subject.finest().count()));
    Communities communities =
        job.stage("scoring", () -> Communities.of(subject, subject.finest(), job));
    double[] evidence = job.stage("scoring", () -> evidence(subject, job, reserve));
    List<Profile> profiles =
        job.stage(
            "traits",
            () ->
                subject
                    .names()
                    .on(
                        subject.levels().size() - 1,
                        subject
                            .profiler(config, job, reserve)
                            .profiles(communities.membership(), naming)));
    Breakdown breakdown =
        job.stage("traits", () -> subject.breakdown(subject.finest(), config, job, reserve));
    Map<Integer, Integer> rivals = communities.rivals(subject);
    return Arrays.stream(communities.byId(job))
        .mapToObj(
            group ->
                new Summary(
                    communities.ids().get(group),
                    communities.scores().sizes()[group],
                    communities.scores().volumes()[group],
                    communities.conductance(group),
                    communities.representatives()[group],
                    profiles.get(group),
                    Stream.concat(
                            Warnings.ofRivals(rivals.getOrDefault(group, 0)).stream(),
                            Warnings.ofUnnamed(profiles.get(group).unnamed()).stream())
                        .toList(),
                    subject.parentId(communities.representatives()[group]),
                    evidence[group],
                    breakdown.of(group)));
  }

  private static double[] evidence(Subject subject, Job job, LongConsumer reserve) {
    reserve.accept(Size.of(subject.input()).judgingBytes(subject.finest().count()));
    return Elli.evidence(subject.input(), subject.finest().of(), job);
  }
}
