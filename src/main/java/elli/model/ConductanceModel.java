package elli.model;

import static elli.model.Typicality.isClearlyBelow;

import elli.graph.Components;
import elli.graph.PropertyGraph;
import elli.quality.ConnectingNodes;
import elli.quality.Scores;
import elli.refine.Groups;
import elli.refine.Refinement;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The lowest maximum conductance that can be found. It is never above that of the communities or of
 * the paper, because their clusters are among the candidates.
 */
public final class ConductanceModel extends ForwardingModel {
  /** From this ratio of λ(k+1) to the highest conductance on, only single nodes move. */
  private static final double NEARLY_OPTIMAL = 2;

  /** Earlier clusters are given up for ones of under this share of their highest conductance. */
  private static final double CLEARLY_LOWER = 2.0 / 3;

  private final PropertyGraph input;
  private final SizedGraph graph;
  private final Settings settings;
  private final Job job;

  /** {@code sizes} are the members that each member stands for, itself included. */
  public ConductanceModel(
      PropertyGraph input, int[] sizes, Model communities, Settings settings, Job job) {
    super(communities);
    this.input = input;
    this.settings = settings;
    this.job = job;
    graph =
        new SizedGraph(
            input.graph(),
            input.graph(),
            Arrays.copyOf(sizes, input.graph().nodeCount()),
            1,
            0,
            job);
  }

  @Override
  public Fit cluster(int k, SizeLimits limits, Algorithm1 algorithm1) {
    Model paperModel = new PaperModel(input, communities, settings, job);
    if (limits.equals(SizeLimits.NONE)
        && k <= Settings.MAX_EMBEDDED
        && Components.find(input.graph(), job).count() >= k) {
      return paperModel.cluster(k, limits, algorithm1);
    }
    Fit fit = communities.cluster(k, limits, algorithm1);
    if (!fit.didConverge() || k == 1 || k == memberCount()) {
      return fit;
    }
    Start paper = fit.paper();
    if (input.hasConnectingNodes()
        && k <= Settings.MAX_EMBEDDED
        && settings.effort() != Effort.FAST) {
      paper = paperModel.cluster(k, limits, algorithm1).paper();
    }
    List<int[]> starts = new ArrayList<>(List.of(fit.labels()));
    double next = 0;
    if (paper != null && paper.didConverge()) {
      starts.add(Arrays.copyOf(paper.labels(), memberCount()));
      next = paper.regularization() == 0 ? paper.spectrum().eigenvalues()[k] : 0;
    }
    int[] best = lowest(starts, k, limits);
    boolean searches = next < NEARLY_OPTIMAL * scores(best, k).maxConductance();
    int[] found = job.stage("refinement", () -> improve(best, k, limits, searches));
    return new Fit(found, fit.start(), fit.diagnostics(), paper, 0);
  }

  private int[] improve(int[] start, int k, SizeLimits limits, boolean searches) {
    Refinement refinement = Refinement.ofConductance(graph.graph(), graph.sizes(), job);
    int[] all = withConnectingNodes(start, k);
    int[] found =
        searches
            ? refinement.search(List.of(all), k, limits, graph.search(settings.effort()))
            : refinement.polish(all, k, limits);
    int[] best = lowest(List.of(start, members(found)), k, limits);
    if (settings.effort() == Effort.STRONG) {
      found =
          refinement.search(List.of(withConnectingNodes(best, k)), k, limits, graph.longSearch());
      best = lowest(List.of(best, members(found)), k, limits);
    }
    return best;
  }

  @Override
  public Fit resume(int[] earlier, int k, SizeLimits limits) {
    int count = Groups.count(earlier);
    int[] labels =
        (count == k
                ? communities.complete(earlier, k, SizeLimits.NONE)
                : super.resume(earlier, k, limits))
            .labels();
    return Fit.of(job.stage("refinement", () -> settleOrReplace(labels, earlier, k, limits)));
  }

  private int[] settleOrReplace(int[] labels, int[] earlier, int k, SizeLimits limits) {
    Refinement refinement = Refinement.ofConductance(graph.graph(), graph.sizes(), job);
    int[] all = withConnectingNodes(labels, k);
    int[] settled =
        members(Resumption.settle(refinement, all, Arrays.copyOf(earlier, all.length), limits));
    int[] found =
        members(refinement.search(List.of(all), k, limits, graph.search(settings.effort())));
    boolean isClear =
        scores(found, k).maxConductance() < CLEARLY_LOWER * scores(settled, k).maxConductance();
    return meets(found, k, limits) && (isClear || !meets(settled, k, limits)) ? found : settled;
  }

  private int[] withConnectingNodes(int[] labels, int k) {
    return ConnectingNodes.extend(input, labels, k, job);
  }

  private int[] members(int[] labels) {
    return labels.length == memberCount() ? labels : Arrays.copyOf(labels, memberCount());
  }

  private Scores scores(int[] labels, int k) {
    return Scores.ofMembers(input, labels, k, job);
  }

  private boolean meets(int[] labels, int k, SizeLimits limits) {
    return Arrays.stream(graph.sizesOf(labels, k)).allMatch(limits::allows);
  }

  /**
   * Within the limits, the one of lowest maximum conductance, then of lowest mean, then the first.
   */
  private int[] lowest(List<int[]> candidates, int k, SizeLimits limits) {
    int[] best = candidates.get(0);
    for (int[] candidate : candidates.subList(1, candidates.size())) {
      Scores held = scores(best, k);
      Scores offered = scores(candidate, k);
      boolean lower =
          isClearlyBelow(offered.maxConductance(), held.maxConductance())
              || (!isClearlyBelow(held.maxConductance(), offered.maxConductance())
                  && isClearlyBelow(offered.meanConductance(), held.meanConductance()));
      best = meets(candidate, k, limits) && (lower || !meets(best, k, limits)) ? candidate : best;
    }
    return best;
  }
}
