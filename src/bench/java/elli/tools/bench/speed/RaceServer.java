package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.server.Neo4jServer;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.driver.Record;

/** A real server with GDS, on which calls are timed and their clusters judged. */
record RaceServer(Neo4jServer server) {
  /** The header of nodes that have a known class, which {@link #nmi} compares with. */
  static final String WITH_BLOCK = ":ID,block:int";

  /** A call, timed by the client from its start to its commit. */
  record Timed(double seconds, double processorSeconds, Record row) {
    double seconds(String millisColumn) {
      return row.get(millisColumn).asLong() / 1e3;
    }

    long clusters() {
      return row.get("communityCount").asLong();
    }

    /** The time of reading and of computing. */
    String stages(double reading) {
      return "read " + format(reading, 1) + ", compute " + format(seconds("computeMillis"), 1);
    }
  }

  /** Runs {@code race} on a fresh server with the importer's graph, and deletes the server. */
  static void run(Importer importer, String heap, Consumer<RaceServer> race) throws IOException {
    try (Neo4jServer server = importer.load().gds(true).heap(heap).start()) {
      race.accept(new RaceServer(server));
    } finally {
      importer.delete();
    }
  }

  Timed time(String cypher, Map<String, Object> parameters) {
    long start = System.nanoTime();
    double before = processorSeconds();
    Record row = server.query(cypher, parameters).get(0);
    return new Timed((System.nanoTime() - start) / 1e9, processorSeconds() - before, row);
  }

  /** What all of the server's threads have taken so far; NaN where the system does not tell. */
  private double processorSeconds() {
    return server
        .process()
        .info()
        .totalCpuDuration()
        .map(time -> time.toMillis() / 1e3)
        .orElse(Double.NaN);
  }

  /** {@code elli.write} with these keys, into {@code property}. */
  Timed write(Map<String, Object> keys, String property) {
    Map<String, Object> config = new HashMap<>(keys);
    config.put("writeProperty", property);
    return time("CALL elli.write($config)", Map.of("config", config));
  }

  /** The NMI of a written property with the known blocks. */
  String nmi(String property) {
    String query = "CALL elli.evaluate({communityProperty: $p, truthProperty: 'block'})";
    return format(server.query(query, Map.of("p", property)).get(0).get("nmi").asDouble(), 3);
  }
}
