package elli.assign;

import elli.graph.Groups;
import elli.model.Certainty;
import elli.model.Doubt;

/**
 * Where a member belongs, and how sure that is.
 *
 * @param clusters its own, and then its further homes
 * @param shares theirs, which add up to 1
 */
public record Belonging(int[] clusters, double[] shares, double confidence, double outlierScore) {
  /** {@code given} has the caller's number of each cluster. */
  static Belonging of(int cluster, Doubt.Verdict verdict, int[] given) {
    Certainty.Homes homes = verdict.homes();
    return new Belonging(
        Groups.pick(given, homes == null ? new int[] {cluster} : homes.clusters()),
        homes == null ? new double[] {1} : homes.shares(),
        verdict.confidence(),
        verdict.outlierScore());
  }
}
