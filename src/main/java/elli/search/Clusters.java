package elli.search;

import elli.graph.Groups;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.runtime.PerThread;
import elli.search.Term.Scope;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A partition of one level under the cost, which stays up to date as nodes move. */
public final class Clusters {
  /** A gain below this may be rounding. */
  static final double TIE = 1e-9;

  private final Problem problem;
  private final Level level;
  private final int[] labels;
  private final int[] nodeCounts;
  private final double[] sizes;
  private final double[] volumes;
  private final Statistics[] terms;
  private final Prior prior;
  private final SizeLimits limits;
  private final PerThread<Offers> offers;
  private final double volume;
  private final boolean skipsSettled;
  private int count;
  private boolean mayEmpty;
  private @Nullable Constraint constraint;

  /** An empty cluster that coarse nodes are offered, or -1. */
  private int vacancy = -1;

  /** A partition of a problem's finest level. It copies the labels, which run from 0 up. */
  public static Clusters of(Problem problem, int[] labels) {
    return new Clusters(problem, problem.level(), labels.clone(), Groups.count(labels));
  }

  /** Adopts {@code labels}, and changes them as nodes move. No cluster is emptied or opened. */
  Clusters(Problem problem, Level level, int[] labels, int capacity) {
    this.problem = problem;
    this.level = level;
    this.labels = labels;
    nodeCounts = Groups.sizes(labels, capacity);
    sizes = Groups.sums(labels, capacity, level.sizes());
    volumes = Groups.sums(labels, capacity, level.volumes());
    count = (int) Arrays.stream(nodeCounts).filter(nodes -> nodes > 0).count();
    volume = Arrays.stream(volumes).sum();
    skipsSettled = level.isFinest() && level.isLarge() && level.wantsConnected();
    terms = new Statistics[level.terms().size()];
    Arrays.setAll(terms, i -> level.terms().get(i).open(labels, capacity, problem.job()));
    prior = new Prior(level, labels, capacity, problem.k() == Problem.FEW);
    offers = new PerThread<>(problem.job(), () -> new Offers(labels, capacity));
    // Coarse nodes cannot meet the limits exactly, so these are widened by half of the largest.
    limits =
        level.isFinest() || problem.limits().equals(SizeLimits.NONE)
            ? problem.limits()
            : problem.limits().widened((int) (Arrays.stream(level.sizes()).max().orElse(0) / 2));
    fit();
    if (!problem.isFree() && level.isGraph() && problem.level().isLarge()) {
      prior.limitPriceTo(saving());
    }
  }

  /** Lets moves empty a cluster, and lets coarse nodes open the empty ones. */
  Clusters withFreeCount() {
    mayEmpty = true;
    vacancy = level.isFinest() ? -1 : nextEmpty(0);
    return this;
  }

  /** Holds later moves to a constraint, beside the size limits. */
  Clusters under(Constraint newConstraint) {
    constraint = newConstraint;
    return this;
  }

  public Level level() {
    return level;
  }

  public int[] labels() {
    return labels;
  }

  Job job() {
    return problem.job();
  }

  SizeLimits limits() {
    return limits;
  }

  /** The clusters that are not empty. */
  int count() {
    return count;
  }

  int capacity() {
    return nodeCounts.length;
  }

  int nodeCount(int cluster) {
    return nodeCounts[cluster];
  }

  double size(int cluster) {
    return sizes[cluster];
  }

  double volume(int cluster) {
    return volumes[cluster];
  }

  /** A thread's scratch space. */
  public Offers offers(int worker) {
    return offers.of(worker);
  }

  /** The first empty cluster from this one on, or -1. */
  int nextEmpty(int from) {
    for (int cluster = from; cluster < capacity(); cluster++) {
      if (nodeCounts[cluster] == 0) {
        return cluster;
      }
    }
    return -1;
  }

  /** Fits the terms to the present partition. */
  void fit() {
    for (Statistics term : terms) {
      term.fit();
    }
    if (problem.isFree()) {
      prior.demandReturnOn(evidence());
    }
  }

  /** Makes the scores a step stricter. False if none changes. */
  boolean sharpen() {
    boolean changes = prior.sharpen();
    for (Statistics term : terms) {
      changes |= term.sharpen();
    }
    return changes;
  }

  /** Makes the scores as strict as they get. */
  public Clusters sharpened() {
    return sharpen() ? sharpened() : this;
  }

  /** The nats that the clusters save in describing the data. */
  public double saving() {
    return Arrays.stream(terms).mapToDouble(Statistics::nats).sum();
  }

  /** Each cluster's part of the {@link #saving}; 0 for one that saves nothing. */
  public double[] savings() {
    double[] parts = new double[capacity()];
    for (Statistics term : terms) {
      term.credit(parts);
    }
    return Arrays.stream(parts).map(nats -> count > 1 && nats > TIE ? nats : 0).toArray();
  }

  /** The nats that it takes to state the clusters. */
  public double price() {
    return prior.price();
  }

  /** What the clusters save, less their price. */
  public double evidence() {
    return saving() - price();
  }

  /** The {@link Statistics#separation} of the term that saves most. */
  public double separation() {
    return Arrays.stream(terms)
        .max(Comparator.comparingDouble(Statistics::nats))
        .map(Statistics::separation)
        .orElse(0.0);
  }

  /** Whether the clusters are clear, and not only better than chance. */
  public boolean standOut() {
    return saving() >= Settings.CLEAR_SAVING * price() && separation() >= Settings.CLEAR_SEPARATION;
  }

  /**
   * What the search lowers. With a free count, the evidence is divided by the root of the clusters'
   * entropy: a further cluster must return half of what the others do for each nat of label.
   */
  double cost() {
    double evidence = evidence();
    if (problem.isFree() && count == 1) {
      return 0;
    }
    return problem.isFree() && evidence > 0 ? -prior.discounted(evidence) : -evidence;
  }

  /** By how much the clusters miss their limits. */
  double violation() {
    double sum = 0;
    for (int cluster = 0; cluster < capacity(); cluster++) {
      sum += nodeCounts[cluster] > 0 ? limits.excess(sizes[cluster]) : 0;
    }
    return sum;
  }

  /** Whether the node's cluster can do without it. */
  boolean canLeave(int node) {
    int own = labels[node];
    return nodeCounts[own] == 1
        ? mayEmpty && count > 1
        : sizes[own] - level.sizes()[node] >= limits.minSize();
  }

  /** Whether the cluster can take the node. */
  boolean hasRoom(int cluster, int node) {
    return sizes[cluster] + level.sizes()[node] <= limits.maxSize();
  }

  boolean allows(int node, int to, Offers own) {
    return constraint == null || constraint.allows(this, node, to, own);
  }

  /** Whether every node is offered every cluster, and not only those that it is linked to. */
  private boolean offersAll() {
    return level.scope() == Scope.ANY
        || (level.scope() == Scope.SHARED && capacity() <= Settings.FEW_CLUSTERS);
  }

  /**
   * Lists the clusters that can suit a node.
   *
   * @param extra a cluster that is offered in any case, or -1
   */
  public void list(int node, int extra, Offers own) {
    own.begin(node);
    int home = labels[node];
    if (extra >= 0 && extra != home) {
      own.offer(extra);
    }
    Tally links = offersAll() ? null : own.weightsIn(level.links());
    for (int i = 0, end = links == null ? capacity() : links.size(); i < end; i++) {
      int cluster = links == null ? i : links.key(i);
      if (cluster != home && cluster != extra && nodeCounts[cluster] > 0) {
        own.offer(cluster);
      }
    }
  }

  /** The nats that a node saves by being in its cluster. */
  public double scoreAtHome(int node, Offers own) {
    own.begin(node);
    score(node, own);
    return own.score(labels[node]);
  }

  /** Scores the clusters that are listed for a node. */
  public void score(int node, Offers own) {
    for (Statistics term : terms) {
      term.score(node, own);
    }
    prior.score(node, own);
  }

  /**
   * The most that an allowed move of the node gains, or negative infinity. {@link Offers#best} is
   * where to. It changes no cluster, so all threads may ask at once.
   */
  double bestMove(int node, Offers own) {
    if (!canLeave(node)) {
      return Double.NEGATIVE_INFINITY;
    }
    int home = labels[node];
    boolean opens =
        vacancy >= 0
            && nodeCounts[home] > 1
            && level.sizes()[node] > Math.max(1, limits.minSize() - 1);
    list(node, opens ? vacancy : -1, own);
    if (own.size() == 1 || isSettled(node, own)) {
      return Double.NEGATIVE_INFINITY;
    }
    score(node, own);
    double best = Double.NEGATIVE_INFINITY;
    for (int offer = 1; offer < own.size(); offer++) {
      int cluster = own.cluster(offer);
      if (own.score(cluster) > best && hasRoom(cluster, node) && allows(node, cluster, own)) {
        best = own.score(cluster);
        own.choose(cluster);
      }
    }
    return best - own.score(home);
  }

  /** Whether so little of a member's weight leaves that no other cluster is worth scoring. */
  private boolean isSettled(int node, Offers own) {
    if (!skipsSettled) {
      return false;
    }
    double leaving = 1 - own.weightsIn(level.links()).sum(labels[node]) / level.volumes()[node];
    return leaving < Settings.SETTLED_SHARE * (1 - volumes[labels[node]] / volume);
  }

  void move(int node, int to) {
    int from = labels[node];
    for (Statistics term : terms) {
      term.move(node, from, to);
    }
    prior.move(node, from, to);
    labels[node] = to;
    count += (nodeCounts[to]++ == 0 ? 1 : 0) - (--nodeCounts[from] == 0 ? 1 : 0);
    sizes[from] -= level.sizes()[node];
    sizes[to] += level.sizes()[node];
    volumes[from] -= level.volumes()[node];
    volumes[to] += level.volumes()[node];
    vacancy = to == vacancy ? nextEmpty(to) : vacancy;
  }
}
