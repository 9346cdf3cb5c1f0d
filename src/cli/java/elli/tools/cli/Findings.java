package elli.tools.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished clustering, as far as the commands show it.
 *
 * @param furtherColumns the columns of the CSV that only some runs have. Their values need no
 *     quotes
 * @param warnings in the terms of the command line
 * @param html empty if no report was asked for
 */
record Findings(
    List<Cluster> clusters,
    List<Member> members,
    List<String> furtherColumns,
    double maxConductance,
    double modularity,
    List<String> warnings,
    String html) {
  /** A row of {@code elli.summary}. */
  record Cluster(long id, long size, double conductance, String representative, String name) {}

  /**
   * A line of the CSV.
   *
   * @param cluster null if the node was set aside
   */
  record Member(
      String name,
      @Nullable Long cluster,
      boolean representative,
      @Nullable Double conductance,
      List<String> further) {}
}
