package elli.search;

import elli.graph.Rows;
import elli.graph.Tally;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The clusters that one node could be in, its own first, and their scores. One thread's scratch.
 */
public final class Offers {
  private final int[] labels;
  private final double[] scores;
  private final Tally links;
  private int[] clusters = new int[16];
  private double[] scratch = {};
  private int size;
  private int node;
  private int best;

  /** The matrix whose row is in {@link #links}. */
  private @Nullable Rows tallied;

  Offers(int[] labels, int capacity) {
    this.labels = labels;
    scores = new double[capacity];
    links = new Tally(capacity);
  }

  void begin(int newNode) {
    node = newNode;
    size = 0;
    tallied = null;
    offer(labels[node]);
  }

  /** Adds a cluster that is not on offer yet. */
  public void offer(int cluster) {
    if (size == clusters.length) {
      clusters = Arrays.copyOf(clusters, 2 * size);
    }
    clusters[size++] = cluster;
    scores[cluster] = 0;
  }

  public int size() {
    return size;
  }

  /** The cluster of an offer. That of offer 0 has the node. */
  public int cluster(int offer) {
    return clusters[offer];
  }

  /** Adds to a cluster's score. That of a cluster which is not on offer is never read. */
  public void add(int cluster, double nats) {
    scores[cluster] += nats;
  }

  /** Scratch space by cluster, which is 0 for those on offer. It has one place more. */
  public double[] zeros() {
    if (scratch.length == 0) {
      scratch = new double[scores.length + 1];
    }
    for (int offer = 0; offer < size; offer++) {
      scratch[clusters[offer]] = 0;
    }
    return scratch;
  }

  public double score(int cluster) {
    return scores[cluster];
  }

  /** The node's weight to each cluster in a square matrix, until another matrix is asked for. */
  @SuppressWarnings("ReferenceEquality") // It is a cache.
  public Tally weightsIn(Rows matrix) {
    if (tallied != matrix) {
      links.clear();
      matrix.tally(node, labels, links);
      tallied = matrix;
    }
    return links;
  }

  /** The cluster on offer with the highest score, the node's own aside, or -1. */
  int bestOther() {
    int found = -1;
    for (int offer = 1; offer < size; offer++) {
      found = found < 0 || scores[clusters[offer]] > scores[found] ? clusters[offer] : found;
    }
    return found;
  }

  /** The cluster that {@link Clusters#bestMove} chose. */
  int best() {
    return best;
  }

  void choose(int cluster) {
    best = cluster;
  }
}
