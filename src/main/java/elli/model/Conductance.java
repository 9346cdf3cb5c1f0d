package elli.model;

import static elli.model.Typicality.isClearlyBelow;

import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.quality.ConnectingNodes;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.search.Level;
import elli.search.Problem;
import elli.search.Search;
import elli.search.Settings;
import elli.search.SizeLimits;
import elli.terms.ConductanceTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lowest maximum conductance that can be found. It is never above that of the communities or of
 * the paper, because their results at the same effort are among the candidates.
 */
public record Conductance(Communities communities) {
  private PropertyGraph input() {
    return communities.model().input();
  }

  private Job job() {
    return communities.model().job();
  }

  /** Improves on the communities, and keeps their count. */
  public Fit improve(Fit fit, SizeLimits limits) {
    int k = Groups.count(fit.labels());
    int members = input().memberCount();
    if (!fit.didConverge() || k == 1 || k == members) {
      return fit;
    }
    Graph graph = input().graph();
    boolean canEmbed =
        k <= Algorithm1.MAX_K
            && IntStream.range(0, graph.nodeCount()).allMatch(node -> graph.degree(node) > 0);
    boolean packs = limits.equals(SizeLimits.NONE) && Components.find(graph, job()).count() >= k;
    Start paper =
        fit.paper() == null && canEmbed && (packs || communities.effort() != Effort.FAST)
            ? Paper.start(graph, members, k, communities.algorithm1())
            : fit.paper();
    List<int[]> candidates = new ArrayList<>(List.of(fit.labels()));
    if (paper != null && paper.didConverge()) {
      candidates.add(packs ? 0 : 1, Arrays.copyOf(paper.labels(), members));
    }
    if (highest(lowest(candidates, limits)) > 0 || !meets(lowest(candidates, limits), limits)) {
      candidates.add(job().stage("refinement", () -> search(candidates, k, limits)));
    }
    return new Fit(lowest(candidates, limits), fit.start() == null ? paper : fit.start(), paper, 0);
  }

  private int[] search(List<int[]> starts, int k, SizeLimits limits) {
    Graph graph = input().graph();
    Rows edges = Rows.of(graph, job());
    double[] sizes = Arrays.copyOf(communities.model().level().sizes(), graph.nodeCount());
    Level level = Level.of(List.of(ConductanceTerm.of(graph, edges)), edges, sizes);
    int rounds =
        Math.max(
            communities.effort() == Effort.FAST ? 0 : 1,
            Search.rounds(level, Settings.CONDUCTANCE_WORK));
    int[] found =
        new Search(new Problem(level, k, limits, job()))
            .from(
                starts.stream()
                    .map(start -> ConnectingNodes.extend(input(), start, k, job()))
                    .toList())
            .improve(communities.effort() == Effort.STRONG ? Settings.STRONG * rounds : rounds)
            .labels();
    return Arrays.copyOf(found, input().memberCount());
  }

  /** The earlier clusters, unless the fresh ones have a clearly lower maximum. */
  public int[] keptOrFresh(int[] kept, int[] fresh, SizeLimits limits) {
    boolean isClear = highest(fresh) < Settings.CLEARLY_LOWER * highest(kept);
    return meets(fresh, limits) && (isClear || !meets(kept, limits)) ? fresh : kept;
  }

  private Scores scores(int[] labels) {
    return Scores.ofMembers(input(), labels, Groups.count(labels), job());
  }

  private double highest(int[] labels) {
    return scores(labels).maxConductance();
  }

  private boolean meets(int[] labels, SizeLimits limits) {
    return limits.allowsAll(communities.model().level().sizesOf(labels));
  }

  /** Within the limits, the one of lowest maximum, then of lowest mean, then the first. */
  private int[] lowest(List<int[]> candidates, SizeLimits limits) {
    int[] best = candidates.get(0);
    for (int[] candidate : candidates.subList(1, candidates.size())) {
      Scores held = scores(best);
      Scores offered = scores(candidate);
      boolean isLower =
          isClearlyBelow(offered.maxConductance(), held.maxConductance())
              || (!isClearlyBelow(held.maxConductance(), offered.maxConductance())
                  && isClearlyBelow(offered.meanConductance(), held.meanConductance()));
      boolean isValid = offered.clusterCount() == held.clusterCount() && meets(candidate, limits);
      best = isValid && (isLower || !meets(best, limits)) ? candidate : best;
    }
    return best;
  }
}
