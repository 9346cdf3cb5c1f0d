package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.graph.Tally;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * Scores direct relationships under a degree-corrected block model (Karrer and Newman 2011), with a
 * density for each pair of clusters. Unlike a planted partition, it does not mind if other views
 * part a community that the relationships do not.
 */
final class BlockTerm implements Term {
  /** Beyond this, the densities take more time than the relationships, and rest on too few. */
  static final int MAX_CLUSTERS = 64;

  /** The weight that each pair of clusters is taken to have by chance, before it is counted. */
  private static final double PRIOR = 1;

  private final Links links;
  private final int[] labels;
  private final double[][] between;
  private final double[] volumes;

  /** The logarithm of each pair's weight over that expected by chance. */
  private final double[][] logDensities;

  /** For each cluster, the weight that a unit of degree is expected to bring. */
  private final double[] expected;

  BlockTerm(Links links, int[] labels, int k, Job job) {
    this.links = links;
    this.labels = labels;
    between = new double[k][k];
    logDensities = new double[k][k];
    volumes = new double[k];
    expected = new double[k];

    for (int member = 0; member < labels.length; member++) {
      Rows.checkStop(member, job);
      if (labels[member] >= 0) {
        volumes[labels[member]] += links.degrees[member];
        Tally neighbours = tally(member);
        for (int i = 0; i < neighbours.size(); i++) {
          between[labels[member]][neighbours.key(i)] += neighbours.sum(neighbours.key(i));
        }
      }
    }
    refit();
  }

  private Tally tally(int member) {
    Tally neighbours = new Tally(volumes.length);
    Rows rows = links.weights;
    for (int entry = rows.start(member), end = rows.end(member); entry < end; entry++) {
      if (labels[rows.columns()[entry]] >= 0) {
        neighbours.add(labels[rows.columns()[entry]], rows.values()[entry]);
      }
    }
    return neighbours;
  }

  @Override
  public void refit() {
    double volume = Math.max(Double.MIN_NORMAL, Arrays.stream(volumes).sum());
    for (int first = 0; first < volumes.length; first++) {
      expected[first] = 0;
      for (int second = 0; second < volumes.length; second++) {
        double chance = volumes[first] * volumes[second] / volume;
        double density = (between[first][second] + PRIOR) / (chance + PRIOR);
        logDensities[first][second] = log(density);
        expected[first] += density * volumes[second] / volume;
      }
    }
  }

  @Override
  public void addScores(int member, int own, double weight, double[] scores) {
    Tally neighbours = tally(member);
    for (int i = 0; i < neighbours.size(); i++) {
      double[] logs = logDensities[neighbours.key(i)];
      double sum = weight * neighbours.sum(neighbours.key(i));
      for (int cluster = 0; cluster < scores.length; cluster++) {
        scores[cluster] += sum * logs[cluster];
      }
    }
    for (int cluster = 0; cluster < scores.length; cluster++) {
      scores[cluster] -= weight * links.degrees[member] * expected[cluster];
    }
  }

  @Override
  public void move(int member, int from, int to) {
    Tally neighbours = tally(member);
    if (from >= 0) {
      add(member, neighbours, from, -1);
    }
    add(member, neighbours, to, 1);
  }

  private void add(int member, Tally neighbours, int cluster, int sign) {
    volumes[cluster] += sign * links.degrees[member];
    for (int i = 0; i < neighbours.size(); i++) {
      int other = neighbours.key(i);
      between[cluster][other] += sign * neighbours.sum(other);
      between[other][cluster] += sign * neighbours.sum(other);
    }
  }

  @Override
  public double typicality(int member) {
    return links.typicality(member, labels);
  }

  /**
   * Net of the densities, each of which costs half the logarithm of the weight that it rests on.
   */
  @Override
  public double gain() {
    refit();
    double nats = 0;
    for (int first = 0; first < volumes.length; first++) {
      for (int second = 0; second < volumes.length; second++) {
        double weight = Math.max(0, between[first][second]);
        nats += weight * logDensities[first][second] / 2 - log(1 + weight) / 4;
      }
      nats -= volumes[first] * (expected[first] - 1) / 2;
    }
    return nats;
  }
}
