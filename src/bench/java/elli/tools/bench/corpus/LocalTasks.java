package elli.tools.bench.corpus;

import elli.around.Edges;
import elli.around.Growth;
import elli.assign.Completion;
import elli.config.LocalKeys;
import elli.graph.Graph;
import elli.neighbors.Metric;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The corpus's tasks for single nodes: classes from a few examples, and the group around a node.
 */
public record LocalTasks(Path data, int draws, Job job) {
  private static final int EXAMPLES = 3;

  /** The sources for each draw of examples. */
  private static final int SOURCES = 200;

  /** Adds a row for each set of graphs and of embeddings, and their means. */
  public void examples(Table table) {
    for (Family family : List.of(Family.GRAPHS, Family.EMBEDDINGS)) {
      scoreAll(family, this::fromExamples, table);
    }
  }

  /** Adds a row for each set of overlapping groups, and their mean. */
  public void around(Table table) {
    scoreAll(Family.GROUPS, this::around, table);
  }

  private void scoreAll(Family family, Function<LabelledSet, double[]> scoring, Table table) {
    List<double[]> all = new ArrayList<>();
    for (Listing listing : Listing.of(family, data, false)) {
      double[] scores = scoring.apply(family.read(listing.folder(), StoredSet.Extra.NONE, job));
      all.add(scores);
      table.add(family, listing.name(), Table.format(scores[0], 3), Table.format(scores[1], 3));
    }
    IntFunction<String> mean =
        at -> Table.format(all.stream().mapToDouble(each -> each[at]).average().orElseThrow(), 3);
    table.add(family, "mean", mean.apply(0), mean.apply(1));
  }

  /** The accuracy, where a node without a class is wrong, and the share of such nodes. */
  private double[] fromExamples(LabelledSet set) {
    List<int[]> classes = set.truth().classGroups();
    double[] scores = new double[2];
    for (int draw = 0; draw < draws; draw++) {
      Random random = new Random(draw);
      int[] examples = new int[set.input().memberCount()];
      Arrays.fill(examples, -1);
      int[] asked = examples.clone();
      for (int group = 0; group < classes.size(); group++) {
        List<Integer> nodes = new ArrayList<>(Arrays.stream(classes.get(group)).boxed().toList());
        Collections.shuffle(nodes, random);
        for (int at = 0; at < nodes.size(); at++) {
          (at < EXAMPLES ? examples : asked)[nodes.get(at)] = group;
        }
      }
      Completion all =
          new Completion(set.input(), examples, null, set.ofVectors() ? Metric.COSINE : null, job);
      int[] others = IntStream.range(0, asked.length).filter(node -> asked[node] >= 0).toArray();
      for (int node : others) {
        scores[0] += all.cluster(node) == asked[node] ? 1.0 / others.length / draws : 0;
        scores[1] += all.cluster(node) < 0 ? 1.0 / others.length / draws : 0;
      }
    }
    return scores;
  }

  /** The mean F1 from a random member of a random group, and the mean size of what is found. */
  private double[] around(LabelledSet set) {
    Graph graph = set.input().graph();
    List<int[]> groups = set.truth().groups();
    Random random = new Random(0);
    double[] scores = new double[2];
    int maxSize = Objects.requireNonNull(LocalKeys.MAX_GROUP_SIZE.fallback());
    for (int draw = 0; draw < draws * SOURCES; draw++) {
      int[] group = groups.get(random.nextInt(groups.size()));
      long[] source = {group[random.nextInt(group.length)]};
      Set<Long> found =
          Growth.around(node -> edges(graph, (int) node), source, maxSize, 0).stream()
              .map(Growth.Row::node)
              .collect(Collectors.toSet());
      long both = Arrays.stream(group).filter(node -> found.contains((long) node)).count();
      scores[0] += 2.0 * both / (group.length + found.size()) / draws / SOURCES;
      scores[1] += (double) found.size() / draws / SOURCES;
    }
    return scores;
  }

  private static Edges edges(Graph graph, int node) {
    int[] entries = IntStream.range(graph.offsets()[node], graph.offsets()[node + 1]).toArray();
    double[] weights = Arrays.stream(entries).mapToDouble(graph::weight).toArray();
    return new Edges(
        true,
        Arrays.stream(entries).mapToLong(at -> graph.targets()[at]).toArray(),
        weights,
        Arrays.stream(weights).sum());
  }
}
