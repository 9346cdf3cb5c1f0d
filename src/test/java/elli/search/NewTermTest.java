package elli.search;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.terms.EdgeTerm;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A new kind of data is one term, and the search stays as it is. */
class NewTermTest {
  @AutoClose private final Job job = Job.of(2);

  /**
   * Each member votes 1 or -1, and a cluster saves a nat for each vote that its majority wins by.
   */
  private record Votes(double[] sums) implements Term {
    @Override
    public Scope scope() {
      return Scope.LINKED;
    }

    @Override
    public long work() {
      return sums.length;
    }

    @Override
    public Term contract(Contraction groups) {
      return new Votes(groups.groups().sums(sums));
    }

    @Override
    public Term restrict(Restriction members) {
      return new Votes(members.subset().pick(sums));
    }

    @Override
    public Statistics open(int[] labels, int capacity, Job job) {
      double[] leads = Groups.sums(labels, capacity, sums);
      return new Statistics() {
        @Override
        public double nats() {
          return Arrays.stream(leads).map(Math::abs).sum() - Math.abs(Arrays.stream(leads).sum());
        }

        @Override
        public void score(int node, Offers offers) {
          for (int offer = 0; offer < offers.size(); offer++) {
            double others = leads[offers.cluster(offer)] - (offer == 0 ? sums[node] : 0);
            offers.add(offers.cluster(offer), Math.abs(others + sums[node]) - Math.abs(others));
          }
        }

        @Override
        public void move(int node, int from, int to) {
          leads[from] -= sums[node];
          leads[to] += sums[node];
        }
      };
    }
  }

  /** A ring of twelve cliques can be halved anywhere, and the votes say where. */
  @Test
  void decidesWhatTheEdgesLeaveOpenUnderEveryCountAndConstraint() {
    Rows edges = Rows.of(Graphs.ringOfCliques(12, 5), job);
    double[] ones = IntStream.range(0, 60).mapToDouble(node -> 1).toArray();
    for (int shift = 0; shift < 30; shift += 5) {
      int first = shift;
      int[] halves = IntStream.range(0, 60).map(node -> (node + first) / 30 % 2).toArray();
      Term votes = new Votes(Arrays.stream(halves).mapToDouble(half -> 2 * half - 1).toArray());
      Level level = Level.of(List.of(EdgeTerm.of(edges, 1, job), votes), edges, ones);
      Problem problem = new Problem(level, 2, new SizeLimits(30, 30), job);

      int[] found = new Search(problem).fromScratch(null).improve(4).labels();

      assertThat(found).isEqualTo(Groups.renumbered(halves));
      assertThat(new Resumption(problem, 0).resume(found)).isEqualTo(found);
      assertThat(Groups.count(new FreeCount(1, job).cluster(level))).isEqualTo(12);
    }
  }
}
