package elli.refine;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.kernel.Kernels;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DiffusionTest {
  private static final int BLOCKS = 4;
  private static final int NODES = 8000;

  @AutoClose private final Job job = Job.of(2);

  private Level level(Graph graph) {
    int[] sizes = new int[graph.nodeCount()];
    Arrays.fill(sizes, 1);
    return FinestLevel.of(graph, sizes, false, job);
  }

  /**
   * Node v is in block v % 4, and each of the first {@code sources} starts edges to those from
   * {@code first} on. Four in ten go to any block.
   */
  private static GraphBuilder blocks(int sources, int first, int degree, int spare) {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(NODES + spare);
    for (int node = 0; node < sources; node++) {
      for (int edge = 0; edge < degree; edge++) {
        int any = random.nextInt(first, NODES);
        builder.add(node, random.nextInt(10) < 4 ? any : any / BLOCKS * BLOCKS + node % BLOCKS);
      }
    }
    return builder;
  }

  /** The share of the first nodes that are of their cell's most common block. */
  private double purity(GraphBuilder builder, int nodes) {
    int[] cells = Diffusion.cells(level(Graphs.build(builder)), 4 * BLOCKS, job);
    int[][] counts = new int[4 * BLOCKS][BLOCKS];
    IntStream.range(0, nodes).forEach(node -> counts[cells[node]][node % BLOCKS]++);
    return Arrays.stream(counts).mapToDouble(row -> Arrays.stream(row).max().orElseThrow()).sum()
        / nodes;
  }

  @Test
  void partsSparseCommunities() {
    assertThat(purity(blocks(NODES, 0, 5, 0), NODES)).isGreaterThan(0.9);
  }

  @Test
  void isNotCutShortByFragments() {
    GraphBuilder builder = blocks(NODES, 0, 5, 100);
    IntStream.range(0, 50).forEach(pair -> builder.add(NODES + 2 * pair, NODES + 2 * pair + 1));
    assertThat(purity(builder, NODES)).isGreaterThan(0.9);
  }

  @Test
  void keepsBothSidesOfACommunityTogether() {
    Graph graph = Graphs.build(blocks(NODES / 2, NODES / 2, 12, 0));
    int[] labels = Sweep.glance(new Evidence(graph, level(graph).masses().sizes(), 0, job));
    assertThat(Groups.count(labels)).isEqualTo(BLOCKS);
    assertThat(IntStream.range(0, NODES).filter(v -> labels[v] == labels[v % BLOCKS]).count())
        .isGreaterThan(NODES * 9 / 10);
  }

  @Test
  void seesASlightDifferenceInASmallTable() {
    GraphBuilder builder = new GraphBuilder(40);
    for (int node = 0; node < 40; node++) {
      for (int other = 0; other < node; other++) {
        builder.add(node, other, node % BLOCKS == other % BLOCKS ? 0.9 : 0.88);
      }
    }
    assertThat(purity(builder, 40)).isEqualTo(1);
  }

  @Test
  void leavesNoCellEmptyWhereAllNodesAreAlike() {
    for (Graph graph :
        new Graph[] {
          Graphs.separateCliques(1, 30), Graphs.star(29), Graphs.build(new GraphBuilder(30))
        }) {
      assertThat(Groups.sizes(Diffusion.cells(level(graph), 8, job), 8)).doesNotContain(0);
    }
  }

  @Test
  void givesTheSameCellsOnOneThreadAndThePlainKernel() {
    Level level = level(Graphs.build(blocks(NODES, 0, 5, 0)));
    try (Job plain = new Job(1, Kernels.plain(), Monitor.NONE)) {
      assertThat(Diffusion.cells(level, 20, plain)).isEqualTo(Diffusion.cells(level, 20, job));
    }
  }

  @Test
  void suitsFewCommunitiesOnly() {
    assertThat(Diffusion.suits(level(Graphs.ringOfCliques(20, 10)), 20)).isTrue();
    assertThat(Diffusion.suits(level(Graphs.ringOfCliques(20, 10)), 100)).isFalse();
    assertThat(Diffusion.suits(level(Graphs.ringOfCliques(200, 10)), 20)).isFalse();
  }
}
