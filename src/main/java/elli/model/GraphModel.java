package elli.model;

import elli.graph.Components;
import elli.graph.Graph;
import elli.quality.Scores;
import elli.quality.Structure;
import elli.refine.Evidence;
import elli.refine.Groups;
import elli.refine.Refinement;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The communities of a graph: the connected clusters that shorten its description most. ELLI's
 * {@link Starts} and fresh multilevel ones are each refined, and the {@link Evidence} decides.
 */
public final class GraphModel implements Model {
  /**
   * Where λ(k+1) is this multiple of the highest conductance, cutting up any cluster costs more
   * than the worst cut that was made, and a search would only take time.
   */
  private static final double WELL_CLUSTERED = 1.5;

  private final SizedGraph graph;
  private final Settings settings;
  private final Job job;

  /** {@code sizes} are the members that each node stands for, itself included. */
  public GraphModel(Graph graph, int[] sizes, Settings settings, Job job) {
    this(graph, graph, sizes, settings, job);
  }

  /** {@code judged} has the graph's edges, with the weights by which the evidence goes. */
  public GraphModel(Graph graph, Graph judged, int[] sizes, Settings settings, Job job) {
    this(new SizedGraph(graph, judged, sizes, 1, 0, job), settings);
  }

  /** A model in which each node is one member. */
  public GraphModel(Graph graph, Settings settings, Job job) {
    this(graph, ones(graph.nodeCount()), settings, job);
  }

  private GraphModel(SizedGraph graph, Settings settings) {
    this.graph = graph;
    this.settings = settings;
    this.job = graph.job();
  }

  private static int[] ones(int count) {
    int[] ones = new int[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  @Override
  public int memberCount() {
    return graph.nodeCount();
  }

  @Override
  public Fit cluster(int k, SizeLimits limits, Algorithm1 algorithm1) {
    Components components = Components.find(graph.graph(), job);
    // Limits can force any component to share a cluster, so the search then has them all.
    int[] hosts =
        components.count() > 1 && limits.equals(SizeLimits.NONE)
            ? refining(() -> Hosts.choose(graph, components, k))
            : null;
    return hosts == null || hosts.length == memberCount()
        ? clusterAll(components, k, limits, algorithm1)
        : clusterHosts(components, hosts, k, algorithm1);
  }

  private Fit clusterHosts(Components components, int[] hosts, int k, Algorithm1 algorithm1) {
    int[] places = new int[memberCount()];
    Arrays.fill(places, -1);
    for (int place = 0; place < hosts.length; place++) {
      places[hosts[place]] = place;
    }
    Start paper =
        canEmbed(components, k) && settings.effort() != Effort.FAST
            ? paper(components, k, algorithm1)
            : null;
    if (paper != null
        && Arrays.stream(hosts).map(v -> components.of()[v]).distinct().count() == k) {
      return Fit.ofPaper(paper);
    }
    GraphModel model = onHosts(hosts);
    Fit fit =
        model.clusterAll(Components.find(model.graph.graph(), job), k, SizeLimits.NONE, algorithm1);
    int[] labels = Arrays.stream(places).map(v -> v < 0 ? v : fit.labels()[v]).toArray();
    int[] joined = Packing.join(components, labels, k, job);
    return new Fit(
        fit.didConverge() ? refining(() -> settledWithoutGuests(components, joined)) : joined,
        fit.start() == null ? null : fit.start().seenFrom(places),
        fit.diagnostics(),
        paper,
        fit.spareCount());
  }

  /** Unlike a part, the hosts stand for the whole graph. */
  private GraphModel onHosts(int[] hosts) {
    SizedGraph part = graph.induced(hosts);
    return new GraphModel(
        new SizedGraph(part.graph(), part.judged(), part.sizes(), graph.share(), 0, job), settings);
  }

  private int[] settledWithoutGuests(Components components, int[] labels) {
    int[] hosts = Hosts.among(components, labels, job);
    GraphModel model = onHosts(hosts);
    int[] still =
        model.finisher().settled(model.graph.evidence(), at(hosts, labels), SizeLimits.NONE);
    return Hosts.withGuests(labels, hosts, still, job);
  }

  private static int[] at(int[] nodes, int[] labels) {
    return Arrays.stream(nodes).map(node -> labels[node]).toArray();
  }

  /** A part of a graph is small or one of many, and is quicker to search without an embedding. */
  private boolean canEmbed(Components components, int k) {
    return graph.share() == 1
        && k <= Settings.MAX_EMBEDDED
        && Arrays.stream(components.volumes()).allMatch(volume -> volume > 0);
  }

  private Start paper(Components components, int k, Algorithm1 algorithm1) {
    return Starts.paper(graph.graph(), components, k, settings, algorithm1, job);
  }

  private Fit clusterAll(Components components, int k, SizeLimits limits, Algorithm1 algorithm1) {
    Fit fit = usualFit(components, k, limits, algorithm1);
    if (settings.effort() != Effort.STRONG || !fit.didConverge()) {
      return fit;
    }
    return refining(
        () -> {
          Evidence evidence = graph.evidenceFor(fit.labels());
          int[] found =
              Refinement.ofCommunities(evidence, job)
                  .search(List.of(fit.labels()), k, limits, graph.longSearch());
          Fit longer = finisher().decide(evidence, fit.withLabels(found), limits);
          return evidence.of(longer.labels()) > evidence.of(fit.labels()) ? longer : fit;
        });
  }

  private Fit usualFit(Components components, int k, SizeLimits limits, Algorithm1 algorithm1) {
    if (!canEmbed(components, k)) {
      return refining(() -> search(components, List.of(), k, limits));
    }
    if (settings.effort() == Effort.FAST) {
      return refining(() -> searchFromCoarse(k, limits, algorithm1));
    }
    Start paper = paper(components, k, algorithm1);
    if (!paper.didConverge() || k == 1 || k == memberCount()) {
      return Fit.ofPaper(paper);
    }
    if (isWellClustered(paper, limits)) {
      return refining(
          () -> {
            Evidence evidence = graph.evidenceFor(paper.labels());
            int[] polished =
                Refinement.ofCommunities(evidence, job).polish(paper.labels(), k, limits);
            return Fit.ofPaper(paper).withLabels(finisher().settled(evidence, polished, limits));
          });
    }
    List<Start> starts = Starts.of(graph, paper, settings, algorithm1);
    return refining(() -> search(components, starts, k, limits));
  }

  private boolean isWellClustered(Start paper, SizeLimits limits) {
    int k = paper.partition().clusterCount();
    if (paper.regularization() > 0
        || graph.hasSmallCluster(paper.labels())
        || !graph.isWithin(limits, paper.labels())) {
      return false;
    }
    double highest = Scores.of(graph.graph(), paper.labels(), k, job).maxConductance();
    return paper.spectrum().eigenvalues()[k] >= WELL_CLUSTERED * highest;
  }

  /** The paper's start comes first. The start of most evidence is the one that is reported. */
  private Fit search(Components components, List<Start> starts, int k, SizeLimits limits) {
    List<int[]> labels =
        starts.stream().map(start -> Starts.withinComponents(start, components)).toList();
    Refinement.Length length = graph.search(settings.effort());
    Evidence first = graph.evidenceFor(k);
    int[] found = Refinement.ofCommunities(first, job).search(labels, k, limits, length);
    Evidence evidence = graph.evidenceFor(found, first);
    if (evidence.roots() != first.roots()) {
      // Good clusters show the right scale of weights more clearly than rough ones did.
      List<int[]> all = Stream.concat(labels.stream(), Stream.of(found)).toList();
      found = Refinement.ofCommunities(evidence, job).search(all, k, limits, length);
    }
    Start best =
        starts.stream()
            .max(Comparator.comparingDouble(start -> evidence.of(start.labels())))
            .orElse(null);
    Start paper = starts.isEmpty() ? null : starts.get(0);
    Fit fit = finisher().decide(evidence, new Fit(found, best, Map.of(), paper, 0), limits);
    if (fit.spareCount() == 0 || best == null) {
      return fit;
    }
    // The search may have given up a real cluster for a scrap, while the start still has it.
    int[] polished =
        Refinement.ofCommunities(evidence, job)
            .polish(Starts.withinComponents(best, components), k, limits);
    Fit other = finisher().finish(evidence, fit.withLabels(polished), limits);
    return other.spareCount() < fit.spareCount()
            && evidence.of(other.labels()) > evidence.of(fit.labels())
        ? other
        : fit;
  }

  private Fit searchFromCoarse(int k, SizeLimits limits, Algorithm1 algorithm1) {
    Evidence evidence = graph.evidenceFor(k);
    CoarseEmbedding start = new CoarseEmbedding(graph, k, settings, algorithm1);
    int[] found =
        Refinement.ofCommunities(evidence, job).search(start, k, limits, graph.quickSearch());
    Fit fit = new Fit(orByDiffusion(evidence, found, limits), start.result(), Map.of());
    // Deciding would take about as long as the one cycle of a large graph.
    return evidence.isLarge()
        ? finisher().finish(evidence, fit, limits)
        : finisher().decide(evidence, fit, limits);
  }

  /** Coarsening is blind to faint communities, so clusters no better than chance get a rival. */
  private int[] orByDiffusion(Evidence evidence, int[] found, SizeLimits limits) {
    int k = Groups.count(found);
    if (evidence.structure(found) != Structure.NONE || !evidence.suitsDiffusion(k)) {
      return found;
    }
    int[] rival = Refinement.ofCommunities(evidence, job).polish(evidence.cellsFor(k), k, limits);
    return graph.isWithin(limits, rival) && evidence.of(rival) > evidence.of(found) ? rival : found;
  }

  @Override
  public Fit resume(int[] earlier, int k, SizeLimits limits) {
    return refining(
        () -> {
          int[] filled = Resumption.fill(graph, earlier);
          // Limits count the guests too, and a further cluster may go to one.
          int[] hosts =
              limits.equals(SizeLimits.NONE) && k == Groups.count(filled)
                  ? Hosts.among(Components.find(graph.graph(), job), filled, job)
                  : null;
          if (hosts == null || hosts.length == memberCount()) {
            return Fit.of(resumeAll(filled, earlier, k, limits));
          }
          int[] resumed =
              onHosts(hosts).resumeAll(at(hosts, filled), at(hosts, earlier), k, limits);
          return Fit.of(Hosts.withGuests(filled, hosts, resumed, job));
        });
  }

  private int[] resumeAll(int[] filled, int[] earlier, int k, SizeLimits limits) {
    Evidence evidence = graph.evidenceFor(filled);
    int[] resized = Resumption.resize(graph, evidence, filled, k, limits);
    int[] labels = Resumption.exchange(graph, evidence, resized, limits);
    return Resumption.settle(Refinement.ofCommunities(evidence, job), labels, earlier, limits);
  }

  @Override
  public Fit complete(int[] earlier, int k, SizeLimits limits) {
    return refining(
        () -> {
          int[] filled = Resumption.fill(graph, earlier);
          return Fit.of(
              Refinement.ofCommunities(graph.evidenceFor(filled), job)
                  .place(filled, earlier, limits));
        });
  }

  @Override
  public double[] evidence(int maxK) {
    return refining(() -> Counts.evidence(graph, maxK));
  }

  @Override
  public Structure structure(int[] labels, int clusterCount) {
    Graph whole = graph.graph();
    int[] nodes =
        IntStream.range(0, labels.length)
            .filter(node -> labels[node] >= 0 && whole.offsets()[node] < whole.offsets()[node + 1])
            .toArray();
    if (nodes.length == 0) {
      return Structure.NONE;
    }
    int[] kept = Arrays.stream(nodes).map(node -> labels[node]).toArray();
    Groups.renumber(kept, clusterCount);
    return new Evidence(whole.induced(nodes, job), ones(nodes.length), 0, job)
        .temperedFor(kept)
        .sceptical()
        .structure(kept);
  }

  @Override
  public double[] typicality(int[] labels, int k) {
    return Typicality.of(graph.graph(), labels, k, job);
  }

  @Override
  public Model restrictedTo(int[] members) {
    return new GraphModel(graph.induced(members), settings);
  }

  private Finisher finisher() {
    return new Finisher(graph);
  }

  private <T> T refining(Supplier<T> work) {
    return job.stage("refinement", work);
  }
}
