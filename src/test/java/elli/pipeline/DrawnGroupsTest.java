package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import elli.pipeline.DrawnGroups.Form;
import elli.pipeline.DrawnGroups.Kind;
import elli.quality.Structure;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One set of defaults, on groups of any size and in any form. */
class DrawnGroupsTest {
  private static final int DRAWS = 6;

  @AutoClose private final Job job = Job.of(2);

  static Stream<Arguments> kindsAndForms() {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> Arrays.stream(Form.values()).map(form -> Arguments.of(kind, form)));
  }

  @ParameterizedTest
  @MethodSource("kindsAndForms")
  void autoFindsTheGroupsAndSetsOnlyLonersAside(Kind kind, Form form) {
    for (long seed = 0; seed < DRAWS; seed++) {
      DrawnGroups drawn = new DrawnGroups(kind, form, seed);

      Clustering result = drawn.cluster(Options.auto(), job);

      assertThat(drawn.meanF1(result)).as(drawn.toString()).isGreaterThan(0.95);
      assertThat(result.unassignedCount()).as(drawn.toString()).isEqualTo(drawn.lonerCount());
      assertThat(result.structure() == Structure.NONE).isEqualTo(kind == Kind.NO_STRUCTURE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aGivenKHalvesNoLargeGroupToMergeRareOnes(Form form) {
    for (long seed = 0; seed < DRAWS; seed++) {
      DrawnGroups drawn = new DrawnGroups(Kind.RARE, form, seed);

      Clustering result = drawn.cluster(Options.clusters(4).minComponentSize(1), job);

      assertThat(drawn.meanF1(result)).as(drawn.toString()).isGreaterThan(0.95);
    }
  }
}
