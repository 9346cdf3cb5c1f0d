package elli.assign;

import elli.model.Doubt;
import elli.model.Leaks;
import elli.model.Rivals;
import elli.model.Spread;
import elli.search.Nats;
import elli.search.Settings;
import elli.source.Link;
import elli.source.LocalGraph;
import elli.source.LocalVectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/** Places targets by their present data and a {@link Survey}. One thread uses it. */
public final class Placer {
  /** The nodes that are read in search of a cluster, where a target's own links show none. */
  private static final int MOST_DETOURS = 100;

  private final Survey survey;
  private final LocalGraph graph;
  private final LongToIntFunction clusters;
  private final Ballot ballot;

  /**
   * For so many {@code targets}.
   *
   * @param clusters gives a member's present cluster, or -1
   */
  public Placer(Survey survey, LocalGraph graph, LongToIntFunction clusters, int targets) {
    this.survey = survey;
    this.graph = graph;
    this.clusters = node -> own(clusters.applyAsInt(node));
    ballot = new Ballot(survey.given.length);
    LocalVectors vectors = graph.vectors();
    if (vectors != null && survey.metric != null) {
      vectors.expect(survey.metric, survey.length, targets);
    }
  }

  private int own(int given) {
    return given < 0 || given >= survey.own.length ? -1 : survey.own[given];
  }

  /**
   * Null if nothing ties the member to a cluster.
   *
   * @param counted the cluster that had the member when the survey was made, or -1
   */
  public @Nullable Belonging place(long node, int counted) {
    Target target = new Target(node, own(counted), graph, clusters);
    ballot.clear();
    survey.parts.forEach(part -> part.score(target, ballot));
    int[] offers = offers(target);
    if (offers.length == 0 && survey.followsLinks) {
      lookFurther(target);
      offers = offers(target);
    }
    if (offers.length == 0) {
      return null;
    }
    Rivals rivals = rivals(offers, target);
    int best = rivals.clusters()[0];
    double explained = ballot.explained(best);
    Doubt.Cloud cloud = survey.doubt.cloud();
    if (cloud != null) {
      rivals = byCentres(rivals, cloud, target);
      explained = cloud.ruler().nats(toNeighbors(target, others(best, target)));
    }
    Leaks.Member member = ballot.member(survey.doubt.leaks(), best, best == target.own);
    return Belonging.of(
        best, survey.doubt.judge(rivals, member, ballot.links(), explained), survey.given);
  }

  /** A cluster's members beside the target. */
  private int others(int cluster, Target target) {
    return survey.sizes[cluster] - (cluster == target.own ? 1 : 0);
  }

  private int[] offers(Target target) {
    return Arrays.stream(ballot.offers()).filter(cluster -> others(cluster, target) > 0).toArray();
  }

  /** Newcomers may be linked only to each other. Then the nearest members with a cluster speak. */
  private void lookFurther(Target target) {
    Set<Long> seen = new HashSet<>(Set.of(target.node));
    Map<Long, Double> ring = Map.of(target.node, Settings.CLEAR_NATS);
    int detours = 0;
    while (!ring.isEmpty() && ballot.offers().length == 0) {
      Map<Long, Double> next = new TreeMap<>();
      for (Map.Entry<Long, Double> from : ring.entrySet()) {
        if (detours++ == MOST_DETOURS) {
          return;
        }
        List<Link> links =
            target.links(from.getKey()).stream()
                .filter(link -> link.weight() > 0 && !seen.contains(link.node()))
                .toList();
        double degree = links.stream().mapToDouble(Link::weight).sum();
        for (Link link : links) {
          double share = from.getValue() * link.weight() / degree;
          int cluster = target.cluster(link);
          if (cluster >= 0) {
            ballot.offer(cluster, share);
          } else {
            next.merge(link.node(), share, Double::sum);
          }
        }
      }
      seen.addAll(next.keySet());
      ring = next;
    }
  }

  /** The best of the offers first, and last one cluster for all that are not on offer. */
  private Rivals rivals(int[] offers, Target target) {
    int rest =
        survey.given.length
            - offers.length
            - (target.own >= 0 && others(target.own, target) == 0 ? 1 : 0);
    int[] listed = Arrays.copyOf(offers, offers.length + (rest > 0 ? 1 : 0));
    if (rest > 0) {
      listed[offers.length] =
          Arrays.stream(survey.middling)
              .filter(c -> Arrays.binarySearch(offers, c) < 0 && others(c, target) > 0)
              .findFirst()
              .orElseThrow();
    }
    double[] nats =
        Arrays.stream(listed)
            .mapToDouble(c -> ballot.nats(c) + Nats.log(1.0 + others(c, target)))
            .toArray();
    int best = 0;
    for (int at = 1; at < offers.length; at++) {
      best = nats[at] > nats[best] ? at : best;
    }
    double most = nats[best];
    listed[best] = listed[0];
    nats[best] = nats[0];
    listed[0] = offers[best];
    nats[0] = most;
    return new Rivals(listed, nats, Math.max(1, rest));
  }

  private float[] vector(long node) {
    float[] stored = Objects.requireNonNull(graph.vectors()).vector(node);
    float[] scaled = new float[survey.length];
    for (int i = 0; stored != null && i < scaled.length; i++) {
      scaled[i] = (float) (survey.scale * stored[i]);
    }
    return scaled;
  }

  /** Neighbours share their errors, so the centres say how sure a vector's cluster is. */
  private Rivals byCentres(Rivals rivals, Doubt.Cloud cloud, Target target) {
    float[] vector = vector(target.node);
    double[] nats =
        Arrays.stream(rivals.clusters())
            .mapToDouble(
                c -> -cloud.centres().distance(vector, c, c == target.own) / (2 * cloud.variance()))
            .toArray();
    return new Rivals(rivals.clusters(), nats, rivals.copies());
  }

  private double toNeighbors(Target target, int others) {
    float[] vector = vector(target.node);
    return Spread.toNeighbors(
        target.links().stream().mapToDouble(link -> Spread.distance(vector, vector(link.node()))),
        others);
  }
}
