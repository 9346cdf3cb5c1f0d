package elli.tools.bench.memory;

import elli.gds.GdsProcedures;
import elli.tools.cli.EmbeddedDatabase;
import elli.tools.data.PlantedGraph;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.exceptions.KernelException;
import org.neo4j.gds.catalog.GraphProjectProc;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Runs each case from call to commit, and prints its estimate beside its measured peak. */
final class MemoryBenchmark {
  private static final double MIB = 1 << 20;

  /** The measurement's resolution, as a share of the estimate. */
  private static final double STEP = 0.03;

  private static final String WARM_UP = "Tiny";
  private static final String VECTORS = "Small";
  private static final Map<String, PlantedGraph> GRAPHS =
      Map.of(
          WARM_UP,
          new PlantedGraph(600, 8, 10, 0.1, 1),
          VECTORS,
          new PlantedGraph(12_000, 8, 10, 0.1, 2),
          "Large",
          new PlantedGraph(60_000, 8, 8, 0.1, 3),
          Fixtures.SIMPLE,
          new PlantedGraph(12_000, 8, 40, 0.1, 5),
          "Dense",
          new PlantedGraph(4000, 8, 150, 0.1, 4));

  private static final String WEIGHTED = "relationshipWeightProperty: 'weight'";

  private static final List<Case> CASES =
      List.of(
          new Case("Small", "elli.stats", "k: 8"),
          new Case("Small", "elli.stats", "k: 40, objective: 'paper'"),
          new Case("Small", "elli.stats", "k: 8, vectorProperty: 'vector'"),
          new Case("Small", "elli.stats", "k: 8, vectorProperty: 'vector', neighbors: 100"),
          new Case("Small", "elli.stats", "k: 8, pairs: $pairs"),
          new Case("Small", "elli.stats", "k: 'auto', maxK: 20"),
          new Case("Small", "elli.spectrum", "maxK: 20"),
          new Case("Small", "elli.write", "k: 8, writeProperty: 'c'"),
          new Case("Dense", "elli.stats", "k: 8, objective: 'paper'"),
          new Case("Dense", "elli.stats", "k: 8, aggregation: 'MAX'"),
          new Case("Dense", "elli.stats", "k: 8, objective: 'conductance', " + WEIGHTED),
          new Case("Dense", "gds.elli.stats", "k: 8"),
          new Case("Simple", "elli.stats", "k: 8"),
          new Case("Large", "elli.stats", "k: 2, objective: 'paper', tolerance: 1e-3"),
          new Case("Large", "elli.stats", "k: 8, objective: 'paper'"),
          new Case("Large", "elli.stats", "k: 8, " + WEIGHTED),
          new Case("Large", "elli.stats", "k: 8, objective: 'conductance'"),
          new Case("Large", "elli.stats", "k: 8, grouping: 'kmeans', nodes: $nodes"),
          new Case("Large", "elli.stream", "k: 8, includeEmbedding: true, seedProperty: 'block'"),
          new Case("Large", "elli.evaluate", "communityProperty: 'block', truthProperty: 'block'"),
          new Case("Large", "elli.write", "k: 8, writeProperty: 'c'"),
          new Case("Large", "elli.write", "k: 8, writeProperty: 'd', batchSize: 5000"),
          new Case("Large", "gds.elli.mutate", "k: 8, mutateProperty: 'c'"));

  private record Case(String graph, String procedure, String keys) {
    String call(String suffix, String on) {
      String arguments = procedure.startsWith("gds.") ? "'%s', {%s}" : "{nodeLabels: '%s', %s}";
      return "CALL " + procedure + suffix + "(" + arguments.formatted(on, keys) + ")";
    }

    @Override
    public String toString() {
      return graph + " | " + procedure + " | " + keys;
    }
  }

  private final EmbeddedDatabase database;
  private final Set<String> stored = new HashSet<>();

  private MemoryBenchmark(EmbeddedDatabase database) {
    this.database = database;
  }

  public static void main(String[] arguments) throws KernelException {
    Pattern only = Pattern.compile(arguments[0]);
    boolean noneBelow = true;
    try (EmbeddedDatabase database =
        EmbeddedDatabase.open(
            builder ->
                builder.setConfig(
                    GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*")))) {
      GlobalProcedures registry =
          ((GraphDatabaseAPI) database.service())
              .getDependencyResolver()
              .resolveDependency(GlobalProcedures.class);
      registry.registerProcedure(GdsProcedures.class);
      registry.registerProcedure(GraphProjectProc.class);
      MemoryBenchmark benchmark = new MemoryBenchmark(database);
      System.out.println("| Graph | Procedure | Keys | bytesMax, MiB | Peak, MiB | Ratio |");
      System.out.println("|---|---|---|--:|--:|--:|");
      for (Case next : CASES) {
        if (only.matcher(next.toString()).find()) {
          noneBelow &= benchmark.measure(next);
        }
      }
    }
    System.exit(noneBelow ? 0 : 1);
  }

  private boolean measure(Case next) {
    // Classes, plans and caches that the first such call loads are no part of a job.
    run(next.call("", WARM_UP), parameters(next, WARM_UP));
    Map<String, Object> parameters = parameters(next, next.graph());
    Map<String, Object> row =
        database.query(next.call(".estimate", next.graph()), parameters).get(0);
    long estimate = (long) row.getOrDefault("bytesMax", 0L);
    String call = next.call("", next.graph());
    long peak = PeakHeap.of(() -> run(call, parameters), (long) (STEP * estimate));
    double ratio = (double) estimate / peak;
    String remark = ratio < 1 ? ", too low" : ratio > 2 ? ", over twice" : "";
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.2f%s |%n",
        next,
        estimate / MIB,
        peak / MIB,
        ratio,
        remark);
    return ratio >= 1;
  }

  private void run(String call, Map<String, Object> parameters) {
    database.service().executeTransactionally(call, parameters, rows -> rows.stream().count());
  }

  /** Stores the graph if it is not there yet, and lists what the case passes in. */
  private Map<String, Object> parameters(Case next, String graph) {
    if (stored.add(graph)) {
      boolean vectors = graph.equals(WARM_UP) || graph.equals(VECTORS);
      Fixtures.store(database.service(), graph, Objects.requireNonNull(GRAPHS.get(graph)), vectors);
    }
    if (next.keys().contains("$pairs")) {
      String pairs =
          "MATCH (a:%s)-[r]->(b) RETURN collect({source: id(a), target: id(b), weight: r.weight})"
              + " AS pairs";
      return database.query(pairs.formatted(graph), Map.of()).get(0);
    }
    return next.keys().contains("$nodes")
        ? database
            .query("MATCH (n:%s) RETURN collect(id(n)) AS nodes".formatted(graph), Map.of())
            .get(0)
        : Map.of();
  }
}
