package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.runtime.ElliException;
import elli.tools.bench.common.Table;
import elli.tools.data.PlantedGraph;
import elli.tools.server.Neo4jServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.driver.Record;

/** What names, labels and traits add to the time of {@code elli.summary}, on a real server. */
record TraitCost(Contenders contenders, Path folder, PrintWriter out) {
  private static final int NODES = 1_000_000;
  private static final int DEGREE = 10;
  private static final int K = 20;
  private static final int CITIES = 1000;
  private static final int TOPICS = 10_000;

  /** How often a member has its block's city, its age and its topic. */
  private static final double TYPICAL = 0.6;

  /** The first rounds meet a cold JIT and page cache. */
  private static final int ROUNDS = 4;

  void run() throws IOException {
    Importer importer = new Importer(contenders);
    try {
      describe(importer, Workload.planted(NODES, DEGREE, K));
      try (Neo4jServer server = importer.load().start()) {
        Table table =
            new Table(
                folder, "traits", out, "round", "seconds", "without traits", "ratio", "found");
        for (int round = 1; round <= ROUNDS; round++) {
          measure(server, round, table);
        }
      }
    } finally {
      importer.delete();
    }
  }

  /** Each member has five properties beside its block, and two neighbours outside. */
  private static void describe(Importer importer, PlantedGraph graph) throws IOException {
    int[] blocks = graph.truth();
    Random random = new Random(1);
    importer.nodes(
        "N",
        ":ID,block:int,name,city,age:int,score:double,active:boolean",
        rows -> {
          for (int node = 0; node < NODES; node++) {
            int block = blocks[node];
            int city = random.nextDouble() < TYPICAL ? block : random.nextInt(CITIES);
            int age =
                random.nextDouble() < TYPICAL
                    ? 4 * block + random.nextInt(4)
                    : random.nextInt(4 * K);
            rows.println(
                node
                    + ","
                    + block
                    + ",person "
                    + node
                    + ",city "
                    + city
                    + ","
                    + age
                    + ","
                    + random.nextDouble()
                    + ","
                    + random.nextBoolean());
          }
        });
    importer.nodes(
        "Topic",
        ":ID,title",
        rows -> {
          for (int topic = 0; topic < TOPICS; topic++) {
            rows.println(NODES + topic + ",topic " + topic);
          }
        });
    importer.relationships("E", graph);
    importer.relationships(
        "LIKES",
        rows -> {
          for (int i = 0; i < 2 * NODES; i++) {
            boolean typical = i < NODES && random.nextDouble() < TYPICAL;
            rows.println(
                i % NODES + "," + (NODES + (typical ? blocks[i] : random.nextInt(TOPICS))));
          }
        });
  }

  private static void measure(Neo4jServer server, int round, Table table) {
    String jobId = "round" + round;
    long start = System.nanoTime();
    List<Record> rows =
        server.query(
            """
            CALL elli.summary({communityProperty: 'block', nodeLabels: 'N', jobId: $jobId})
            YIELD communityId AS id, traits
            WITH ['city ' + id, 'topic ' + id, (4 * id) + ' to ' + (4 * id + 3)] AS planted, traits
            RETURN sum(size([t IN traits[..3] WHERE t.value IN planted])) AS found
            """,
            Map.of("jobId", jobId));
    double seconds = (System.nanoTime() - start) / 1e9;
    Matcher stage = Pattern.compile(jobId + "] traits 100% in (\\d+) ms").matcher(server.log());
    if (!stage.find()) {
      throw new ElliException("The server's log does not say how long the traits took.");
    }
    double without = seconds - Long.parseLong(stage.group(1)) / 1e3;
    table.add(
        round,
        format(seconds, 1),
        format(without, 1),
        format(seconds / without, 2),
        rows.get(0).get("found").asInt() + " of " + 3 * K + " planted traits");
  }
}
