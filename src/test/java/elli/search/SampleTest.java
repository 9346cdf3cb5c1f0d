package elli.search;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.quality.Agreement;
import elli.runtime.Job;
import elli.terms.ItemTerm;
import elli.terms.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final int MEMBERS = 3 * Settings.SAMPLE;
  private static final Job JOB = Job.of(2);

  @AfterAll
  static void endThreads() {
    JOB.close();
  }

  /** Each member has three of its group's five items, and two of twenty that all share. */
  private static Rows counts(int members, IntUnaryOperator groups) {
    SplittableRandom random = new SplittableRandom(0);
    Rows.Builder rows = new Rows.Builder(members, 5L * members);
    for (int member = 0; member < members; member++) {
      random.ints(0, 20).distinct().limit(2).forEach(item -> rows.add(item, 1));
      int first = 20 + 5 * groups.applyAsInt(member);
      random.ints(first, first + 5).distinct().limit(3).forEach(item -> rows.add(item, 1));
      rows.endRow();
    }
    return rows.build(25 + 5 * groups.applyAsInt(members - 1));
  }

  private static Level level(IntUnaryOperator groups) {
    Rows counts = counts(MEMBERS, groups);
    double[] sizes = new double[MEMBERS];
    Arrays.fill(sizes, 1);
    return Level.of(
        List.of(Objects.requireNonNull(ItemTerm.of(counts, 1, JOB))),
        Rings.links(counts, Integer.MAX_VALUE, Rows.empty(MEMBERS), JOB),
        sizes);
  }

  private static double nmi(int[] labels, IntUnaryOperator groups) {
    return Agreement.of(labels, IntStream.range(0, MEMBERS).map(groups).toArray(), JOB).nmi();
  }

  /** The sizes that are searched, by a search that knows the groups. */
  private static List<Integer> searched(Level level, int k, IntUnaryOperator groups) {
    List<Integer> sizes = new ArrayList<>();
    int[] labels =
        Sample.search(
            new Problem(level, k, SizeLimits.NONE, JOB),
            (part, some) -> {
              sizes.add(some.size());
              return Groups.renumbered(Arrays.stream(some.nodes()).map(groups).toArray());
            });
    assertThat(nmi(labels, groups)).isGreaterThan(0.99);
    return sizes;
  }

  @Test
  void placesAllMembersAsTheSampleIsThoughTheyComeGroupByGroup() {
    for (int k : new int[] {4, 80}) {
      IntUnaryOperator groups = member -> member * k / MEMBERS;
      assertThat(searched(level(groups), k, groups))
          .singleElement()
          .matches(size -> size < MEMBERS / 2);
    }
  }

  @Test
  void searchesAllWhereFewMembersShareAnItem() {
    IntUnaryOperator groups = member -> member / 10;
    assertThat(searched(level(groups), Problem.FREE, groups)).containsExactly(MEMBERS);
  }

  @Test
  void searchesMoreWhereTheSampleHasManyClusters() {
    IntUnaryOperator groups = member -> member / 200;
    assertThat(searched(level(groups), Problem.FREE, groups)).hasSize(2).endsWith(MEMBERS);
  }

  @Test
  void findsTheCountAndLeavesNoScrapOfTheSample() {
    IntUnaryOperator groups = member -> member < 600 ? 0 : 1 + 3 * member / MEMBERS;
    int[] labels = new FreeCount(1, JOB).cluster(level(groups));
    assertThat(Arrays.stream(Groups.sizes(labels, Groups.count(labels)))).allMatch(n -> n >= 600);
    assertThat(nmi(labels, groups)).isGreaterThan(0.97);
  }

  @Test
  void meetsTheSizeLimitsOfAllMembers() {
    Level level = level(member -> member < MEMBERS / 5 ? 0 : 1);
    SizeLimits limits = new SizeLimits(MEMBERS / 2 - 10, MEMBERS / 2 + 10);
    int[] labels =
        Sample.search(
            new Problem(level, 2, limits, JOB),
            (part, some) -> new Search(part).fromScratch(null).labels());
    assertThat(level.sizesOf(labels)).hasSize(2).matches(limits::allowsAll);
  }

  @Test
  void fewLinksStillConnectWhomTheItemsConnect() {
    int members = 1000;
    Rows links = Rings.links(counts(members, member -> member / 50), 2, Rows.empty(members), JOB);
    assertThat(links.entryCount()).isLessThanOrEqualTo(4 * members);
    assertThat(Level.of(List.of(), links, new double[members]).components(JOB)).containsOnly(0);
  }
}
