package elli.pipeline;

import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Plain groups of some kind, drawn from a seed, in one of the forms that data comes in. */
final class DrawnGroups {
  /** What there is to find. */
  enum Kind {
    /** Sizes from 2 to 1,000. The small groups are closed. */
    ALL_SIZES,
    /** Two large groups, and two that are up to 50 times as rare. */
    RARE,
    /** Small closed groups among members that nothing joins. */
    LONERS,
    /** Groups that share a few hubs. */
    HUBS,
    /** Groups in which many members are exactly alike. */
    COPIES,
    NO_STRUCTURE
  }

  /** How the data shows it. */
  enum Form {
    EDGES,
    ITEMS,
    VECTORS
  }

  /** The neighbours of a vector. A smaller group would have to list strangers. */
  private static final int NEIGHBORS = 10;

  /** From this size on, a group has stray links to others. */
  private static final int OPEN = 15;

  private final Kind kind;
  private final Form form;
  private final SplittableRandom random;
  private final int[] sizes;
  private final int[] groups;
  private final int loners;
  private String shape = "";

  DrawnGroups(Kind kind, Form form, long seed) {
    this.kind = kind;
    this.form = form;
    random = new SplittableRandom(seed);
    int least = form == Form.VECTORS ? NEIGHBORS + 2 : 2;
    sizes =
        switch (kind) {
          case ALL_SIZES ->
              IntStream.concat(
                      IntStream.of(1000, least),
                      random.doubles(20).mapToInt(x -> (int) (least * Math.pow(300.0 / least, x))))
                  .toArray();
          case RARE -> {
            int rare = random.nextInt(OPEN, 25);
            yield new int[] {
              rare * random.nextInt(10, 51), rare * random.nextInt(10, 51), rare, rare
            };
          }
          case LONERS -> random.ints(40, least, least + 5).toArray();
          case HUBS, COPIES -> random.ints(random.nextInt(3, 9), 30, 120).toArray();
          case NO_STRUCTURE -> new int[] {random.nextInt(100, 1000)};
        };
    groups =
        IntStream.range(0, sizes.length)
            .flatMap(group -> IntStream.generate(() -> group).limit(sizes[group]))
            .toArray();
    loners = kind == Kind.LONERS ? 300 : 0;
  }

  Clustering cluster(Options.Builder options, Job job) {
    PropertyGraph input =
        switch (form) {
          case EDGES -> edges(job);
          case ITEMS -> items(job);
          case VECTORS -> vectors(job);
        };
    return Elli.clusterMembers(() -> input, options.ofVectors(form == Form.VECTORS).build(), job);
  }

  int groupCount() {
    return sizes.length;
  }

  int lonerCount() {
    return loners;
  }

  private int first(int group) {
    return Arrays.stream(sizes, 0, group).sum();
  }

  /** A member of any open group. */
  private int stranger() {
    int member = random.nextInt(groups.length);
    return sizes[groups[member]] >= OPEN ? member : stranger();
  }

  private PropertyGraph edges(Job job) {
    int hubs = kind == Kind.HUBS ? 2 : 0;
    GraphBuilder builder = new GraphBuilder(groups.length + loners + hubs);
    for (int member = 0; member < groups.length; member++) {
      int size = sizes[groups[member]];
      int first = first(groups[member]);
      int place = member - first;
      boolean isCopy = kind == Kind.COPIES && place > size / 2;
      for (int link = 0; link < Math.min(5, size - 1); link++) {
        int step = size <= 6 ? link + 1 : random.nextInt(1, size);
        builder.add(member, first + (isCopy ? link : (place + step) % size));
      }
      if (size >= OPEN && random.nextInt(4) == 0) {
        builder.add(member, stranger());
      }
      for (int hub = 0; hub < hubs; hub++) {
        builder.add(member, groups.length + hub, random.nextInt(2));
      }
    }
    return PropertyGraph.of(builder.build(job));
  }

  /** A group has an item for every three members, and a loner one of its own. */
  private PropertyGraph items(Job job) {
    int members = groups.length + loners;
    int hubs = kind == Kind.HUBS ? 2 : 0;
    GraphBuilder builder = new GraphBuilder(2 * members + hubs);
    for (int member = 0; member < groups.length; member++) {
      int size = sizes[groups[member]];
      int first = first(groups[member]);
      int own = Math.max(1, size / 3);
      boolean isCopy = kind == Kind.COPIES && member - first > size / 2;
      for (int item : random.ints(0, own).distinct().limit(Math.min(8, own)).toArray()) {
        builder.add(member, members + first + (isCopy ? item % 8 : item), 1);
      }
      if (size >= OPEN && random.nextInt(4) == 0) {
        builder.add(member, members + first(groups[stranger()]));
      }
      for (int hub = 0; hub < hubs; hub++) {
        builder.add(member, 2 * members + hub, random.nextInt(4) > 0 ? 1 : 0);
      }
    }
    IntStream.range(groups.length, members).forEach(loner -> builder.add(loner, members + loner));
    return PropertyGraph.through(builder.build(job), new int[members + hubs]);
  }

  /** Gaussian clouds, twelve standard deviations apart or more. A loner has no vector. */
  private PropertyGraph vectors(Job job) {
    int length = new int[] {2, 3, 8, 24, 64, 200}[random.nextInt(6)];
    shape = " in " + length + " dimensions";
    double spread = Math.max(12, 2 * Math.sqrt(length));
    List<double[]> centres = new ArrayList<>();
    double scale = spread * Math.pow(sizes.length, 1.0 / length) / Math.sqrt(length);
    while (centres.size() < sizes.length) {
      double[] centre = random.doubles(length, -1.5 * scale, 1.5 * scale).toArray();
      if (centres.stream().allMatch(other -> distance(centre, other) > spread)) {
        centres.add(centre);
      }
    }
    float[][] vectors = new float[groups.length + loners][];
    for (int member = 0; member < groups.length; member++) {
      int place = member - first(groups[member]);
      vectors[member] = new float[length];
      // A hub lies at its cloud's centre, where it is among everyone's nearest.
      double noise = kind == Kind.HUBS && place == 0 ? 0 : 1;
      for (int i = 0; i < length; i++) {
        vectors[member][i] =
            (float) (centres.get(groups[member])[i] + noise * random.nextGaussian());
      }
      if (kind == Kind.COPIES && place > sizes[groups[member]] / 2) {
        vectors[member] = vectors[member - place + place % 3].clone();
      }
    }
    SearchOptions options =
        new SearchOptions(NEIGHBORS, Metric.EUCLIDEAN, SearchMethod.AUTO, false);
    return NearestNeighbors.search(vectors, options, job).graph();
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum());
  }

  /**
   * The mean over the groups of the F1 with their best cluster, so that a rare one counts fully.
   */
  double meanF1(Clustering result) {
    Map<Cluster, Integer> found = new HashMap<>();
    IntStream.range(0, groups.length)
        .forEach(v -> found.merge(result.clusterOf(v), 1, Integer::sum));
    double sum = 0;
    for (int group = 0; group < sizes.length; group++) {
      Map<Cluster, Integer> shared = new HashMap<>();
      IntStream.range(first(group), first(group + 1))
          .forEach(member -> shared.merge(result.clusterOf(member), 1, Integer::sum));
      shared.remove(null);
      int size = sizes[group];
      sum +=
          shared.entrySet().stream()
              .mapToDouble(each -> 2.0 * each.getValue() / (size + found.get(each.getKey())))
              .max()
              .orElse(0);
    }
    return sum / sizes.length;
  }

  @Override
  public String toString() {
    return kind + " as " + form + shape + " " + Arrays.toString(sizes);
  }
}
