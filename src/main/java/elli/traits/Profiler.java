package elli.traits;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.ArrayList;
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
  private final TraitKeys keys;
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
    this.keys = traitKeys;
    this.allowance = new Allowance(reserve);
    this.miner = new Miner(graph, memberCount, data, traitKeys, job, allowance);
    this.captions = new Captions(data, captionKeys, traitKeys.own(), allowance);
    captions.study(0, memberCount, job);
    captions.study(memberCount, graph.nodeCount(), job);
  }

  /** The heap that grows with the graph's nodes: the walks, the members, and what each has. */
  public static long peakBytes(long nodes) {
    return Surroundings.bytes(nodes) + 20 * nodes;
  }

  /** A profile for each cluster of the next level that {@code naming} names. */
  public List<Profile> profiles(Membership clusters, Naming naming) {
    allowance.take((long) CLUSTER_BYTES * clusters.count());
    Miner.Mined mined = miner.mine(clusters);
    boolean saysKeys = hasSeveralKeys(mined.findings());
    List<Caption> leaders =
        IntStream.of(clusters.representatives()).mapToObj(this::caption).toList();
    List<List<Phrase>> listed = new ArrayList<>();
    List<Naming.Draft> drafts = new ArrayList<>();
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      List<Phrase> phrases = phrases(mined.findings().get(cluster), saysKeys);
      Claim claim = Claims.best(phrases, mined.claims());
      listed.add(listed(phrases, claim == null ? List.of() : claim.phrases()));
      drafts.add(
          new Naming.Draft(
              claim == null ? List.of() : claim.clauses(),
              claim != null && claim.singlesOut(),
              leaders.get(cluster).text(),
              clusters.size(cluster)));
    }
    Stream<String> texts =
        Stream.concat(
            leaders.stream().map(Caption::text),
            listed.stream().flatMap(List::stream).map(Phrase::words));
    List<String> names = naming.names(drafts, new Abbreviations(texts));
    return IntStream.range(0, clusters.count())
        .mapToObj(
            cluster ->
                new Profile(
                    names.get(cluster),
                    mined.labels().get(cluster),
                    listed.get(cluster).stream().map(Phrase::trait).toList(),
                    unnamed(leaders.get(cluster), listed.get(cluster))))
        .toList();
  }

  /** Whether the traits that were clustered on, words aside, are of several keys. */
  private boolean hasSeveralKeys(List<List<Miner.Finding>> findings) {
    return findings.stream()
            .flatMap(List::stream)
            .filter(Miner.Finding::wasClusteredOn)
            .map(finding -> finding.fact().key())
            .filter(key -> !keys.isText(key))
            .distinct()
            .count()
        > 1;
  }

  /** Those of the name, and the most telling of the others. */
  private static List<Phrase> listed(List<Phrase> phrases, List<Phrase> inName) {
    List<Phrase> others = phrases.stream().filter(each -> !inName.contains(each)).toList();
    return Stream.concat(inName.stream(), others.stream())
        .limit(MAX_TRAITS)
        .sorted(MOST_TELLING_FIRST)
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

  private List<Phrase> phrases(List<Miner.Finding> findings, boolean saysKeys) {
    job.checkStop();
    allowance.take((long) TRAIT_BYTES * Math.min(MAX_TRAITS, findings.size()));
    return findings.stream()
        .map(finding -> Phrase.of(finding, captions, keys, saysKeys && finding.wasClusteredOn()))
        .sorted(MOST_TELLING_FIRST)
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
