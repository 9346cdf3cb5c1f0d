package elli.tools.data;

import elli.graph.Feature;
import elli.tools.data.PublishedGraph.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Builds a random property graph around known classes. Each part is drawn for a grouping of its
 * own, so that the relationships and the features can each tell only some classes apart.
 */
public final class PlantedMembers {
  private final int[] classes;
  private final SplittableRandom random;
  private final List<Edge> edges = new ArrayList<>();
  private final List<Feature> features = new ArrayList<>();
  private final IntStream.Builder kinds = IntStream.builder();
  private int nodes;
  private int kindCount;

  public PlantedMembers(int[] classes, long seed) {
    this.classes = classes;
    random = new SplittableRandom(seed);
    nodes = classes.length;
  }

  /** Members that take the classes in turn. */
  public static PlantedMembers even(int members, int classCount, long seed) {
    return new PlantedMembers(IntStream.range(0, members).map(m -> m % classCount).toArray(), seed);
  }

  /** Adds connecting nodes of a new kind, and returns the first. */
  public int addKind(int count) {
    for (int i = 0; i < count; i++) {
      kinds.add(kindCount);
    }
    kindCount++;
    nodes += count;
    return nodes - count;
  }

  public PlantedMembers addEdge(int source, int target) {
    edges.add(new Edge(source, target, 1));
    return this;
  }

  /**
   * Each member buys so many products, among them one that all buy. Product p is typical of class p
   * modulo the classes, and the low ones are the more popular.
   *
   * @param noise the share of purchases that are of any product
   * @param buyers the node from which a member's purchases start, such as its order
   */
  public PlantedMembers addPurchases(
      int products, int each, double noise, IntUnaryOperator buyers) {
    int classCount = IntStream.of(classes).max().orElseThrow() + 1;
    int ranks = products / classCount;
    int first = addKind(products + 1);
    for (int member = 0; member < classes.length; member++) {
      addEdge(buyers.applyAsInt(member), first + products);
      for (int i = 1; i < each; i++) {
        int rank = (int) (random.nextDouble() * random.nextDouble() * ranks);
        int of = random.nextDouble() < noise ? random.nextInt(classCount) : classes[member];
        addEdge(buyers.applyAsInt(member), first + rank * classCount + of);
      }
    }
    return this;
  }

  /**
   * Each member starts so many direct relationships, within its group but for the share of noise.
   *
   * @param groups each class's group
   */
  public PlantedMembers addRelationships(int each, double noise, IntUnaryOperator groups) {
    for (int member = 0; member < classes.length; member++) {
      for (int i = 0; i < each; i++) {
        boolean isAny = random.nextDouble() < noise;
        int other = random.nextInt(classes.length);
        while (!isAny && groups.applyAsInt(classes[other]) != groups.applyAsInt(classes[member])) {
          other = random.nextInt(classes.length);
        }
        addEdge(member, other);
      }
    }
    return this;
  }

  /**
   * Adds standard Gaussian vectors, shifted along their group's axis. Where there are more groups
   * than axes, further groups lie further out.
   */
  public PlantedMembers addFeature(int length, double shift, IntUnaryOperator groups) {
    float[][] vectors = new float[classes.length][length];
    for (int member = 0; member < classes.length; member++) {
      int group = groups.applyAsInt(classes[member]);
      for (int i = 0; i < length; i++) {
        int steps = i == group % length ? 1 + group / length : 0;
        vectors[member][i] = (float) (random.nextGaussian() + steps * shift);
      }
    }
    features.add(new Feature("feature" + features.size(), vectors));
    return this;
  }

  /** Ends the building. */
  public LabelledGraph build() {
    return new LabelledGraph(classes, kinds.build().toArray(), edges, features);
  }
}
