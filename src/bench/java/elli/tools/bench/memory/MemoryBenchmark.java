package elli.tools.bench.memory;

import elli.gds.GdsProcedures;
import elli.tools.bench.common.PeakHeap;
import elli.tools.cli.EmbeddedDatabase;
import elli.tools.data.PlantedNodes;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.exceptions.KernelException;
import org.neo4j.gds.catalog.GraphProjectProc;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.MemoryTracker;

/** Runs each case from call to commit, and prints its estimate beside its measured peak. */
final class MemoryBenchmark {
  private static final double MIB = 1 << 20;

  /** The measurement's resolution, as a share of the estimate. */
  private static final double STEP = 0.03;

  private static final long POLL_NANOS = 100_000;

  private static final String WEIGHTED = "relationshipWeightProperty: 'weight'";

  private static final String ID_ALONE =
      "k: 8, writeProperty: 'id', representativeProperty: false, conductanceProperty: false";

  private static final String MIXED =
      "featureProperties: ['" + String.join("', '", PlantedNodes.MIXED) + "']";

  private static final List<Case> CASES =
      List.of(
          new Case(Fixture.SMALL, "elli.stats", "k: 8"),
          new Case(Fixture.SMALL, "elli.stats", "k: 40, objective: 'paper'"),
          new Case(Fixture.SMALL, "elli.stats", "k: 8, vectorProperty: 'vector'"),
          new Case(Fixture.SMALL, "elli.stats", "k: 8, vectorProperty: 'vector', neighbors: 100"),
          new Case(Fixture.SMALL, "elli.stats", "k: 8, vectorProperty: 'circle', neighbors: 200"),
          new Case(Fixture.SMALL, "elli.stats", "k: 8, pairs: $pairs"),
          new Case(Fixture.SMALL, "elli.stats", "k: 'auto', maxK: 20"),
          new Case(Fixture.SMALL, "elli.spectrum", "maxK: 20"),
          new Case(Fixture.SMALL, "elli.write", "k: 8, writeProperty: 'c'"),
          new Case(Fixture.SMALL, "elli.stats", "k: 8, featureProperties: 'vector'"),
          new Case(Fixture.SMALL, "elli.stats", "k: 8, hierarchy: true, maxClusterSize: 20"),
          new Case(Fixture.SMALL, "elli.stats", "k: [8, 64]"),
          new Case(Fixture.CONNECTED, "elli.stats", "k: 8, through: 'VIA'"),
          new Case(
              Fixture.CONNECTED, "elli.evaluate", "communityProperty: 'block', through: 'VIA'"),
          new Case(
              Fixture.SMALL,
              "elli.evaluate",
              "communityProperty: 'block', featureProperties: 'vector'"),
          new Case(Fixture.FEW_HOLDERS, "elli.stats", "k: 10, textProperties: 'text'"),
          new Case(Fixture.FEW_HOLDERS, "elli.stats", "k: 10, " + MIXED),
          new Case(Fixture.HOLDERS, "elli.stats", "k: 10, " + MIXED),
          new Case(Fixture.SHOP, "elli.stats", "k: 8, through: 'VIA'"),
          new Case(Fixture.TYPED, "elli.stats", "k: 8"),
          new Case(Fixture.LAYERED, "elli.stats", "k: 8"),
          new Case(Fixture.DENSE, "elli.evaluate", "communityProperty: 'block'"),
          new Case(Fixture.DENSE, "elli.stats", "k: 8, objective: 'paper'"),
          new Case(Fixture.DENSE, "elli.stats", "k: 8, aggregation: 'MAX'"),
          new Case(Fixture.DENSE, "elli.stats", "k: 8, objective: 'conductance', " + WEIGHTED),
          new Case(Fixture.DENSE, "gds.elli.stats", "k: 8"),
          new Case(Fixture.SIMPLE, "elli.stats", "k: 8"),
          new Case(Fixture.DENSE_SIMPLE, "elli.stats", "k: 8"),
          new Case(Fixture.DENSE_SIMPLE, "elli.stats", "k: 8, objective: 'paper'"),
          new Case(Fixture.DENSE_SIMPLE, "gds.elli.stats", "k: 8"),
          new Case(Fixture.FRAGMENTED, "elli.stats", "k: 8, " + WEIGHTED),
          new Case(Fixture.FRAGMENTED, "elli.stats", "k: 'auto', maxK: 20, " + WEIGHTED),
          new Case(Fixture.FRAGMENTED, "elli.spectrum", "maxK: 20, " + WEIGHTED),
          new Case(Fixture.FRAGMENTED, "gds.elli.stats", "k: 8"),
          new Case(Fixture.DESCRIBED, "elli.write", ID_ALONE),
          new Case(Fixture.DESCRIBED, "elli.write", "k: 8, writeProperty: 'c'"),
          // This one replaces the result before it, and changes every conductance.
          new Case(Fixture.DESCRIBED, "elli.write", "k: 7, writeProperty: 'c', " + WEIGHTED),
          new Case(Fixture.LARGE, "elli.stats", "k: 100, objective: 'paper', tolerance: 1e-3"),
          new Case(Fixture.LARGE, "elli.stats", "k: 2, objective: 'paper', tolerance: 1e-3"),
          new Case(Fixture.LARGE, "elli.stats", "k: 8, objective: 'paper'"),
          new Case(Fixture.LARGE, "elli.stats", "k: 8, " + WEIGHTED),
          new Case(Fixture.LARGE, "elli.stats", "k: 8, objective: 'conductance'"),
          new Case(Fixture.LARGE, "elli.stats", "k: 8, effort: 'fast'"),
          new Case(Fixture.DENSE_SIMPLE, "elli.stats", "k: 8, effort: 'fast'"),
          new Case(Fixture.LARGE, "elli.stats", "k: 8, grouping: 'kmeans', nodes: $nodes"),
          new Case(
              Fixture.LARGE, "elli.stream", "k: 8, includeEmbedding: true, seedProperty: 'block'"),
          new Case(
              Fixture.LARGE, "elli.evaluate", "communityProperty: 'block', truthProperty: 'block'"),
          new Case(Fixture.LARGE, "elli.write", "k: 8, writeProperty: 'c'"),
          new Case(Fixture.LARGE, "elli.write", "k: 8, writeProperty: 'd', batchSize: 5000"),
          new Case(Fixture.LARGE, "elli.write", "k: [2, 8], writeProperty: 'nested'"),
          new Case(Fixture.LARGE, "elli.write", ID_ALONE),
          new Case(Fixture.LARGE, "elli.write", "k: 8, writeProperty: 'e', clusterLabel: 'E'"),
          new Case(Fixture.LARGE, "elli.stats", "k: 8, seedProperty: 'block', keep: 'most'"),
          new Case(Fixture.LARGE, "gds.elli.mutate", "k: 8, mutateProperty: 'c'"));

  private record Case(Fixture graph, String procedure, String keys) {
    /** What the estimate must allow for, since no count rules it out, and this case lacks. */
    @Nullable String spared() {
      if (keys.contains("neighbors")) {
        return "one-sided neighbours";
      }
      if (keys.contains("keep")) {
        return "nodes without ids";
      }
      if (keys.contains("[8, 64]")) {
        return "an embedded start at each level";
      }
      return switch (graph) {
        case DENSE, FRAGMENTED ->
            procedure.startsWith("gds.") || keys.contains("MAX") ? "slow coarsening" : null;
        case CONNECTED -> "paths that multiply";
        case TYPED -> "types that dissent";
        case SIMPLE, DENSE_SIMPLE -> keys.contains("paper") ? null : "parallel relationships";
        default -> null;
      };
    }

    String call(String suffix, Fixture on) {
      String arguments = procedure.startsWith("gds.") ? "'%s', {%s}" : "{nodeLabels: '%s', %s}";
      return "CALL "
          + procedure
          + suffix
          + "("
          + arguments.formatted(on, keys.replace("VIA", on + "_VIA"))
          + ")";
    }

    @Override
    public String toString() {
      return graph + " | " + procedure + " | " + keys;
    }
  }

  private final EmbeddedDatabase database;
  private final Set<Fixture> stored = EnumSet.noneOf(Fixture.class);

  private MemoryBenchmark(EmbeddedDatabase database) {
    this.database = database;
  }

  public static void main(String[] arguments) throws KernelException {
    Pattern only = Pattern.compile(arguments[0]);
    boolean allWithin = true;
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
      System.out.println(
          "| Graph | Procedure | Keys | bytesMax, MiB | Heap, MiB | Commit as Neo4j counts it, MiB"
              + " | Ratio |");
      System.out.println("|---|---|---|--:|--:|--:|--:|");
      for (Case next : CASES) {
        if (only.matcher(next.toString()).find()) {
          allWithin &= benchmark.measure(next);
        }
      }
    }
    System.exit(allWithin ? 0 : 1);
  }

  private boolean measure(Case next) {
    // Classes, plans and caches that the first such call loads are no part of a job.
    run(next.call("", Fixture.TINY), parameters(next, Fixture.TINY));
    Map<String, Object> parameters = parameters(next, next.graph());
    Map<String, Object> row =
        database.query(next.call(".estimate", next.graph()), parameters).get(0);
    long estimate = (long) row.getOrDefault("bytesMax", 0L);
    String call = next.call("", next.graph());
    AtomicLong counted = new AtomicLong();
    long heap = PeakHeap.of(() -> counted.set(run(call, parameters)), (long) (STEP * estimate));
    long peak = Math.max(heap, counted.get());
    double ratio = (double) estimate / peak;
    String spared = next.spared();
    String remark =
        ratio < 1
            ? ", too low"
            : ratio <= 2 ? "" : spared == null ? ", over twice" : ", allows for " + spared;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.1f | %.2f%s |%n",
        next,
        estimate / MIB,
        heap / MIB,
        counted.get() / MIB,
        ratio,
        remark);
    return ratio >= 1 && (ratio <= 2 || spared != null);
  }

  /**
   * Runs and commits. Returns the most that Neo4j counts against its limits during the commit,
   * which can exceed the heap taken. The call's own reservation has ended by then.
   */
  private long run(String call, Map<String, Object> parameters) {
    try (Transaction transaction = database.service().beginTx()) {
      try (Result rows = transaction.execute(call, parameters)) {
        rows.forEachRemaining(row -> {});
      }
      MemoryTracker tracker =
          ((InternalTransaction) transaction).kernelTransaction().memoryTracker();
      AtomicBoolean committing = new AtomicBoolean(true);
      CompletableFuture<Long> most =
          CompletableFuture.supplyAsync(
              () -> {
                long seen = 0;
                while (committing.get()) {
                  seen = Math.max(seen, tracker.estimatedHeapMemory());
                  LockSupport.parkNanos(POLL_NANOS);
                }
                return seen;
              });
      try {
        transaction.commit();
      } finally {
        committing.set(false);
      }
      return most.join();
    }
  }

  /** Stores the graph if it is not there yet, and lists what the case passes in. */
  private Map<String, Object> parameters(Case next, Fixture graph) {
    if (stored.add(graph)) {
      graph.store(database.service());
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
