package elli.assign;

import elli.graph.Groups;
import elli.graph.Tally;
import elli.model.Leaks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the parts of a survey say about one target. One thread's scratch. */
final class Ballot {
  private final int k;
  private final double[] nats;
  private final Tally offered;
  private final List<IntToDoubleFunction> scores = new ArrayList<>();
  private final List<IntToDoubleFunction> explanations = new ArrayList<>();
  private final Tally links;
  private boolean offersAll;
  private double degree;
  private double squares;

  Ballot(int k) {
    this.k = k;
    nats = new double[k];
    offered = new Tally(k);
    links = new Tally(k);
  }

  void clear() {
    for (int at = 0; at < offered.size(); at++) {
      nats[offered.key(at)] = 0;
    }
    offered.clear();
    links.clear();
    scores.clear();
    explanations.clear();
    offersAll = false;
    degree = 0;
    squares = 0;
  }

  /** Says that something ties the target to a cluster, and adds to its score. */
  void offer(int cluster, double more) {
    offered.add(cluster, 1);
    nats[cluster] += more;
  }

  /** Says that any cluster can suit the target. */
  void offerAll() {
    offersAll = true;
  }

  /** Adds a score that every cluster has, whichever part offers it. */
  void score(IntToDoubleFunction score) {
    scores.add(score);
  }

  /** Adds the nats by which the target's closeness to a cluster's centre speaks for a cluster. */
  void explain(IntToDoubleFunction explanation) {
    explanations.add(explanation);
  }

  /** Notes so many links of one weight, of which {@link #lead} tells the clusters. */
  void link(int count, double weight) {
    degree += count * weight;
    squares += count * weight * weight;
  }

  void lead(int cluster, double weight) {
    if (weight > 0) {
      links.add(cluster, weight);
    }
  }

  /** The clusters on offer, rising. */
  int[] offers() {
    return offersAll
        ? Groups.singletons(k)
        : IntStream.range(0, offered.size()).map(offered::key).sorted().toArray();
  }

  double nats(int cluster) {
    double sum = nats[cluster];
    for (IntToDoubleFunction score : scores) {
      sum += score.applyAsDouble(cluster);
    }
    return sum;
  }

  double explained(int cluster) {
    return explanations.stream().mapToDouble(each -> each.applyAsDouble(cluster)).sum();
  }

  /** The weight of the target's links to each cluster. */
  Tally links() {
    return links;
  }

  /** The target's links, if it is put into this cluster. */
  Leaks.Member member(Leaks leaks, int cluster, boolean isCounted) {
    return leaks.member(
        cluster,
        degree,
        links.sum(cluster),
        squares > 0 ? degree * degree / squares : 0,
        isCounted);
  }
}
