package elli.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrintoutTest {
  private static final String HEADER = "team, members, name";

  private final Printout expected =
      new Printout(List.of(List.of(HEADER, "0, [1, 2], \"a, b\"", "1, [3], \"c\"")));
  private final List<String> promised = expected.promised(expected.lines());

  @Test
  void clustersMayHaveOtherIdsAndNames() {
    assertThat(expected.promised(List.of(HEADER, "0, [3], \"x\"", "1, [1, 2], \"y\"")))
        .isEqualTo(promised);
  }

  @Test
  void otherMembersAMissingIdAndFurtherRowsDiffer() {
    assertThat(
            List.of(
                List.of(HEADER, "0, [1], \"a\"", "1, [2, 3], \"c\""),
                List.of(HEADER, "0, [1, 2], \"a\"", "NULL, [3], \"c\""),
                List.of(HEADER, "0, [1, 2], \"a\"", "1, [3], \"c\"", "2, [4], \"d\"")))
        .noneMatch(output -> expected.promised(output).equals(promised));
  }
}
