package elli.model;

import elli.dense.Block;
import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.Spectral;
import java.util.Arrays;

/** Algorithm 1 on the graph as read, with the members as points, and nothing else. */
public final class PaperModel extends ForwardingModel {
  private final PropertyGraph input;
  private final Settings settings;
  private final Job job;

  /** The graph has no isolated node, and a member in each component. */
  public PaperModel(PropertyGraph input, Model communities, Settings settings, Job job) {
    super(communities);
    this.input = input;
    this.settings = settings;
    this.job = job;
  }

  @Override
  public Fit cluster(int k, SizeLimits limits, Algorithm1 algorithm1) {
    Graph graph = input.graph();
    Components components = Components.find(graph, job);
    if (!input.hasConnectingNodes()) {
      return Fit.ofPaper(Starts.paper(graph, components, k, settings, algorithm1, job));
    }
    if (components.count() > k) {
      Start packed = Packing.start(graph, components, k, job);
      return Fit.ofPaper(packed).withLabels(Arrays.copyOf(packed.labels(), memberCount()));
    }
    return Fit.ofPaper(algorithm1.run(graph, () -> embedMembers(k)));
  }

  private Embedding embedMembers(int k) {
    Embedding all =
        Spectral.embed(input.graph(), k, settings.firstRegularization(), settings.solver(), job);
    Block points = new Block(memberCount(), k);
    double[] row = new double[k];
    for (int member = 0; member < memberCount(); member++) {
      all.points().copyRow(member, row);
      points.setRow(member, row);
    }
    return new Embedding(points, all.eigenvalues(), all.regularization(), all.convergence());
  }
}
