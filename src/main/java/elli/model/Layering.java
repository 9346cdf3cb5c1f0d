package elli.model;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Subset;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Level;
import elli.search.Nats;
import elli.search.Problem;
import elli.search.Search;
import elli.search.Settings;
import elli.search.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out by quick searches what each relationship type says. Types that say the same are added
 * up, and those that say nothing are left out, so that they drown no start and take no time.
 *
 * <p>A search fits any type that it is given, even a random one. So a type speaks only if it pays
 * for clusters of its own, or if it follows clusters that were found without it.
 */
record Layering(Relationships relationships, Job job) {
  /** Stands for the clarity of a layer that nothing can judge, which is its absolute value. */
  private static final double UNJUDGED = -0.5;

  /**
   * What a quick search found in some layers.
   *
   * @param labels negative for a member that they do not touch
   */
  private record Probe(List<Layer> layers, int[] labels, double evidence, double separation) {
    boolean speaks() {
      return evidence > Settings.CLEAR_NATS;
    }
  }

  /** The layers that speak; all types added up if none does. */
  List<Layer> layers() {
    List<Layer> layers = relationships.apart();
    if (Integer.bitCount(maskOf(layers)) <= 1) {
      return layers;
    }
    Probe all = together(layers);
    if (pools(layers, all).size() == 1) {
      return relationships.pooled(layers);
    }
    List<Layer> speaking = speaking(layers, all);
    if (speaking.isEmpty()) {
      return relationships.pooled(layers);
    }
    boolean mayPool = speaking.stream().map(Layer::kind).distinct().count() < speaking.size();
    return mayPool
        ? pools(speaking, speaking.size() < layers.size() ? together(speaking) : all)
        : speaking;
  }

  /** The groups of types that say nothing, as a mask. */
  int silent() {
    List<Layer> layers = relationships.apart();
    List<Layer> speaking = speaking(layers, together(layers));
    return speaking.isEmpty() ? 0 : maskOf(layers) & ~maskOf(speaking);
  }

  private static int maskOf(List<Layer> layers) {
    return layers.stream().mapToInt(Layer::mask).reduce(0, (mask, more) -> mask | more);
  }

  /** The better probe of the layers added up, and with each type as a part of what is reached. */
  private Probe together(List<Layer> layers) {
    Probe pooled = probe(relationships.pooled(layers));
    List<Layer> typed =
        Stream.concat(
                pooled.layers.stream().filter(Layer::isDirect),
                layers.stream().filter(layer -> !layer.isDirect()))
            .toList();
    Probe apart = typed.size() > pooled.layers.size() ? probe(typed) : pooled;
    return apart.evidence > pooled.evidence ? apart : pooled;
  }

  private Level level(List<Layer> layers) {
    Rows links = relationships.links(layers);
    double[] sizes = new double[links.rowCount()];
    Arrays.fill(sizes, 1);
    return Level.of(relationships.terms(layers), links, sizes);
  }

  private Probe probe(List<Layer> layers) {
    return probe(layers, Problem.FREE);
  }

  private Probe probe(List<Layer> layers, int k) {
    Level level = level(layers);
    Subset touched = Subset.of(level.nodeCount(), member -> level.volumes()[member] > 0);
    Problem problem =
        Problem.free(level.restrict(touched, job), job).withK(Math.min(k, touched.size()));
    int[] found = new Search(problem).fromScratch(null).labels();
    Clusters clusters = Clusters.of(problem, found);
    int[] labels = new int[level.nodeCount()];
    Arrays.fill(labels, -1);
    touched.put(found, 0, labels);
    return new Probe(layers, labels, clusters.evidence(), clusters.separation());
  }

  /**
   * Adds up the layers of one kind as far as that loses next to nothing under a probe's clusters.
   */
  private List<Layer> pools(List<Layer> layers, Probe probe) {
    if (!probe.speaks()) {
      return layers;
    }
    // Types may agree on a few large clusters, and differ inside them.
    boolean isCoarse = Groups.count(probe.labels) < Settings.FEWEST_CELLS;
    int[] labels =
        Arrays.stream(isCoarse ? probe(probe.layers, Settings.FEWEST_CELLS).labels : probe.labels)
            .map(label -> Math.max(0, label))
            .toArray();
    List<Layer> pools = new ArrayList<>();
    for (Layer layer : layers) {
      int at = 0;
      while (at < pools.size() && !agree(pools.get(at), layer, labels)) {
        at++;
      }
      if (at == pools.size()) {
        pools.add(layer);
      } else {
        Layer pool = relationships.pooled(List.of(pools.get(at), layer)).get(0);
        pools.set(at, pool.withClarity(Math.max(pools.get(at).clarity(), layer.clarity())));
      }
    }
    return pools;
  }

  private boolean agree(Layer one, Layer other, int[] labels) {
    if (one.kind() != other.kind()) {
      return false;
    }
    List<Layer> pair = List.of(one, other);
    List<Statistics> apart = fitted(pair, labels);
    if (fitted(List.of(one), labels).get(0).nats() <= byChance(labels)) {
      return false;
    }
    double error = 2 * Math.sqrt(2.0 / one.rows().entryCount() + 2.0 / other.rows().entryCount());
    if (one.isDirect()
        && Math.abs(apart.get(0).separation() - apart.get(1).separation())
            > Settings.POOLING_LOSS + error) {
      return false;
    }
    double nats = apart.stream().mapToDouble(Statistics::nats).sum();
    return fitted(relationships.pooled(pair), labels).get(0).nats()
        >= (1 - Settings.POOLING_LOSS) * nats - byChance(labels);
  }

  private List<Statistics> fitted(List<Layer> layers, int[] labels) {
    List<Statistics> all =
        Stream.concat(
                relationships.edgeTerms(layers, 1, false).stream(),
                relationships.itemTerms(layers).stream())
            .map(term -> term.open(labels, Groups.count(labels), job))
            .toList();
    all.forEach(Statistics::fit);
    return all;
  }

  /** What a term saves at most by fitting a rate to each cluster, in all trials of the types. */
  private double byChance(int[] labels) {
    return Groups.count(labels) / 2.0
        + Settings.CLEAR_NATS
        + 2 * Nats.log(relationships.groups().count());
  }

  /** The layers that speak, or that nothing can judge, with their clarity. Empty if none speaks. */
  private List<Layer> speaking(List<Layer> layers, Probe all) {
    double[] clarities = new double[layers.size()];
    Arrays.fill(clarities, UNJUDGED);
    for (Layer layer : layers) {
      hear(probe(List.of(layer)), layers, clarities);
    }
    List<Layer> rest =
        IntStream.range(0, layers.size())
            .filter(at -> clarities[at] <= 0)
            .mapToObj(layers::get)
            .toList();
    hear(sparsest(rest, all, layers.size()), layers, clarities);
    if (Arrays.stream(clarities).allMatch(clarity -> clarity <= 0)) {
      return List.of();
    }
    return IntStream.range(0, layers.size())
        .filter(at -> clarities[at] != 0)
        .mapToObj(at -> layers.get(at).withClarity(Math.abs(clarities[at])))
        .toList();
  }

  /**
   * Sparse types may have evidence only together, and noise that matters is denser than they are.
   * So this is the best probe of the few sparsest layers, for each step in their density.
   */
  private @Nullable Probe sparsest(List<Layer> layers, Probe all, int allCount) {
    List<Layer> rising =
        layers.stream().sorted(Comparator.comparingInt(each -> each.rows().entryCount())).toList();
    Probe best = null;
    long entries = 0;
    for (int count = 1; count <= rising.size(); count++) {
      entries += rising.get(count - 1).rows().entryCount();
      boolean isAtStep =
          count == rising.size() || 2L * rising.get(count).rows().entryCount() > entries;
      if (count > 1 && isAtStep) {
        Probe probe = count == allCount ? all : together(rising.subList(0, count));
        best = best == null || probe.evidence > best.evidence ? probe : best;
      }
    }
    return best;
  }

  /** Raises the clarity of the layers that a probe can judge. */
  private void hear(@Nullable Probe probe, List<Layer> layers, double[] clarities) {
    for (int at = 0; probe != null && probe.speaks() && at < layers.size(); at++) {
      Layer layer = layers.get(at);
      boolean isProbed =
          probe.layers.stream()
              .anyMatch(each -> each.kind() == layer.kind() && (each.mask() & layer.mask()) != 0);
      double clarity = isProbed ? probe.separation : clarity(layer, probe.labels);
      clarities[at] = Math.max(clarities[at], Math.min(1, clarity));
    }
  }

  /**
   * How well a layer follows clusters that were found without it; 0 if no more than by chance. It
   * is not judged by clusters that lack most of its relationships' ends.
   */
  private double clarity(Layer layer, int[] labels) {
    Subset known = Subset.of(labels.length, member -> labels[member] >= 0);
    int[] own = Groups.renumbered(known.pick(labels));
    Level whole = level(List.of(layer));
    Level level = whole.restrict(known, job);
    Clusters clusters = Clusters.of(Problem.free(level, job), own);
    if (clusters.saving() > byChance(own)) {
      return Math.max(Settings.SILENT_WEIGHT, clusters.separation());
    }
    return Settings.JUDGED_SHARE * whole.links().entryCount() > level.links().entryCount()
        ? UNJUDGED
        : 0;
  }
}
