package elli.tools.bench.paper;

import elli.graph.Graph;
import elli.neighbors.NearestNeighbors;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.neo4j.graphdb.GraphDatabaseService;

/**
 * Section 6.2: ELLI inside Neo4j, then KSC and GNMF on the same graph, for each neighbour count.
 */
record ImageExperiment(Images images, List<Integer> neighbors, int trials) {
  /** The result for one neighbour count. */
  record Row(int neighbors, Trials elli, Trials ksc, Trials gnmf) {}

  List<Row> run(GraphDatabaseService database, Path folder, PrintWriter out, Job job) {
    Table table =
        new Table(
            folder,
            "images",
            out,
            "neighbors",
            "algorithm",
            "accuracy",
            "NMI",
            "max conductance",
            "seconds",
            "notes");
    StoredImages stored = new StoredImages(database, images);
    List<Row> rows = new ArrayList<>();
    for (int p : neighbors) {
      StoredImages.Report report = stored.cluster(p, job.threads());
      Trials elli = new Trials(List.of(report.trial()));
      String notes = report.edges() + " edges, " + report.activePoints() + " active points";
      add(table, p, "ELLI", elli, notes);
      Graph graph = NearestNeighbors.graph(images.pixels(), p, job);
      ImageBaselines baselines = new ImageBaselines(images, graph, trials);
      Trials ksc = baselines.ksc(job);
      add(table, p, "KSC", ksc, trials + " trials");
      Trials gnmf = baselines.gnmf(job);
      add(table, p, "GNMF", gnmf, trials + " trials");
      rows.add(new Row(p, elli, ksc, gnmf));
    }
    return rows;
  }

  private static void add(Table table, int neighbors, String name, Trials trials, String notes) {
    table.add(
        neighbors,
        name,
        trials.describe(Trials.Trial::accuracy),
        trials.describe(Trials.Trial::nmi),
        trials.describe(Trials.Trial::maxConductance),
        Table.format(trials.mean(Trials.Trial::seconds), 1),
        notes);
  }

  void plot(List<Row> rows, Path folder) {
    Map<String, ToDoubleFunction<Trials.Trial>> measures =
        Map.of(
            "accuracy", Trials.Trial::accuracy,
            "nmi", Trials.Trial::nmi,
            "conductance", Trials.Trial::maxConductance);
    measures.forEach(
        (name, measure) ->
            new Plot<>(images.labels().length + " images", "neighbors", name, rows, Row::neighbors)
                .line("ELLI", row -> row.elli().mean(measure))
                .line("KSC, mean of " + trials, row -> row.ksc().mean(measure))
                .line("GNMF, mean of " + trials, row -> row.gnmf().mean(measure))
                .save(folder.resolve("images-" + name + ".png")));
  }
}
