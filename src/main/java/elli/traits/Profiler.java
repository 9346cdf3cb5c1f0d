package elli.traits;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes the clusters of one graph, and names its nodes. The same data gives the same words. */
public final class Profiler {
  private static final int MAX_TRAITS = 10;

  /**
   * A profile, its name, its representative's caption, and its slots in the lists and maps on the
   * way there.
   */
  private static final int CLUSTER_BYTES = 600;

  /** A trait and its phrase, with a caption. */
  private static final int TRAIT_BYTES = 400;

  private static final Comparator<Phrase> MOST_TELLING_FIRST =
      Comparator.comparingDouble((Phrase phrase) -> -phrase.information())
          .thenComparing(phrase -> phrase.trait().key())
          .thenComparing(Phrase::words);

  private final Job job;
  private final Allowance allowance;
  private final Miner miner;
  private final Captions captions;

  /**
   * Prepares for a graph whose first {@code memberCount} nodes are members.
   *
   * @param reserve is asked for the bytes that depend on the data, beyond {@link #peakBytes}
   */
  public Profiler(
      Graph graph,
      int memberCount,
      NodeData data,
      TraitKeys traitKeys,
      CaptionKeys captionKeys,
      Job job,
      LongConsumer reserve) {
    this.job = job;
    this.allowance = new Allowance(reserve);
    this.miner = new Miner(graph, memberCount, data, traitKeys, job, allowance);
    this.captions = new Captions(data, captionKeys, traitKeys.own(), allowance);
    captions.study(0, memberCount, job);
    captions.study(memberCount, graph.nodeCount(), job);
  }

  /** The heap that grows with the graph's nodes: the walks, and the members while being listed. */
  public static long peakBytes(long nodes) {
    return Surroundings.bytes(nodes) + 12 * nodes;
  }

  /** A profile for each cluster. */
  public List<Profile> profiles(Membership clusters) {
    allowance.take((long) CLUSTER_BYTES * clusters.count());
    Miner.Mined mined = miner.mine(clusters);
    List<List<Phrase>> phrases = mined.findings().stream().map(this::phrases).toList();
    List<Caption> leaders =
        IntStream.of(clusters.representatives()).mapToObj(this::caption).toList();
    List<String> names = Naming.names(phrases, cluster -> leaders.get(cluster).text());
    return IntStream.range(0, clusters.count())
        .mapToObj(
            cluster ->
                new Profile(
                    names.get(cluster),
                    mined.labels().get(cluster),
                    phrases.get(cluster).stream().map(Phrase::trait).toList(),
                    unnamed(leaders.get(cluster), phrases.get(cluster))))
        .toList();
  }

  private static List<String> unnamed(Caption representative, List<Phrase> phrases) {
    return Stream.concat(Stream.of(representative), phrases.stream().map(Phrase::neighbor))
        .filter(Objects::nonNull)
        .filter(Caption::isId)
        .map(Caption::label)
        .distinct()
        .sorted()
        .toList();
  }

  private List<Phrase> phrases(List<Miner.Finding> findings) {
    job.checkStop();
    allowance.take((long) TRAIT_BYTES * Math.min(MAX_TRAITS, findings.size()));
    return findings.stream()
        .map(finding -> Phrase.of(finding, captions))
        .sorted(MOST_TELLING_FIRST)
        .limit(MAX_TRAITS)
        .toList();
  }

  public Caption caption(int node) {
    job.checkStop();
    return captions.of(node);
  }

  /** Labels that were seen on neighbours outside the selection. */
  public List<String> outsideLabels() {
    return captions.outsideLabels();
  }
}
