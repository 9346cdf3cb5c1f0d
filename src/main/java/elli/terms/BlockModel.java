package elli.terms;

import static elli.search.Nats.log;
import static elli.search.Nats.xLogX;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.search.Offers;
import elli.search.Statistics;
import java.util.Arrays;

/**
 * Edges under a degree-corrected block model, with a density for each pair of clusters. Unlike a
 * planted partition, it does not mind if other terms part a community that the edges do not. It
 * serves where it saves more than the planted partition, net of its densities.
 */
final class BlockModel implements Statistics {
  private final Statistics planted;
  private final Inside inside;
  private final double[] volumes;
  private final int[] labels;

  /** The edges that a unit of weight stands for. */
  private final double unit;

  private final double importance;

  /** For each pair of clusters, the weight from one to the other. An inside edge counts twice. */
  private final double[][] between;

  private final double[] sums;
  private double nats;
  private boolean isBetter;

  BlockModel(
      Statistics planted,
      Inside inside,
      double[] volumes,
      int[] labels,
      int capacity,
      double unit,
      double importance,
      Job job) {
    this.planted = planted;
    this.inside = inside;
    this.volumes = volumes;
    this.labels = labels;
    this.unit = unit;
    this.importance = importance;
    sums = Groups.sums(labels, capacity, volumes);
    between = new double[capacity][capacity];
    Rows edges = inside.edges();
    for (int node = 0; node < labels.length; node++) {
      job.checkStop(node);
      double[] row = between[labels[node]];
      row[labels[node]] += 2 * inside.weights()[node];
      for (int at = edges.start(node); at < edges.end(node); at++) {
        row[labels[edges.columns()[at]]] += edges.value(at);
      }
    }
  }

  /** What the weight from one cluster to another adds. Its density costs half its logarithm. */
  private double ofPair(double weight) {
    return weight > 0 ? xLogX(unit * weight) - log(1 + unit * weight) / 2 : 0;
  }

  @Override
  public void fit() {
    planted.fit();
    double volume = unit * Arrays.stream(sums).sum();
    double sum = xLogX(volume) / 2 + log(1 + volume) / 4;
    for (int cluster = 0; cluster < sums.length; cluster++) {
      sum +=
          Arrays.stream(between[cluster]).map(this::ofPair).sum() / 2 - xLogX(unit * sums[cluster]);
    }
    nats = importance * sum;
    isBetter = nats > planted.nats();
  }

  @Override
  public double nats() {
    return isBetter ? nats : planted.nats();
  }

  /** What lies between two clusters is to the credit of neither. */
  @Override
  public void credit(double[] evidence) {
    planted.credit(evidence);
  }

  @Override
  public double separation() {
    return planted.separation();
  }

  @Override
  public void score(int node, Offers offers) {
    if (!isBetter) {
      planted.score(node, offers);
      return;
    }
    Tally links = offers.weightsIn(inside.edges());
    int own = offers.cluster(0);
    for (int offer = 0; offer < offers.size(); offer++) {
      int cluster = offers.cluster(offer);
      double gain = 0;
      for (int i = 0; i < links.size(); i++) {
        int other = links.key(i);
        // What lies between the two without the node.
        double before =
            between[cluster][other]
                - (cluster == own ? links.sum(other) : other == own ? links.sum(cluster) : 0);
        gain += other == cluster ? 0 : ofPair(before + links.sum(other)) - ofPair(before);
      }
      double added = 2 * (links.sum(cluster) + inside.weights()[node]);
      double within = between[cluster][cluster] - (cluster == own ? added : 0);
      double others = sums[cluster] - (cluster == own ? volumes[node] : 0);
      gain += (ofPair(within + added) - ofPair(within)) / 2;
      gain -= xLogX(unit * (others + volumes[node])) - xLogX(unit * others);
      offers.add(cluster, importance * gain);
    }
  }

  @Override
  public void move(int node, int from, int to) {
    planted.move(node, from, to);
    Rows edges = inside.edges();
    for (int at = edges.start(node); at < edges.end(node); at++) {
      int other = labels[edges.columns()[at]];
      between[from][other] -= edges.value(at);
      between[other][from] -= edges.value(at);
      between[to][other] += edges.value(at);
      between[other][to] += edges.value(at);
    }
    between[from][from] -= 2 * inside.weights()[node];
    between[to][to] += 2 * inside.weights()[node];
    sums[from] -= volumes[node];
    sums[to] += volumes[node];
  }
}
