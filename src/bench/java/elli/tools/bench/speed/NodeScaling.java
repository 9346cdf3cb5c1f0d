package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import elli.tools.bench.speed.RaceServer.Timed;
import elli.tools.data.PlantedNodes;
import elli.tools.server.Neo4jServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.neo4j.values.storable.PointValue;

/** {@code elli.write} on mixed properties and on texts, in a small heap and at two sizes. */
record NodeScaling(Contenders contenders, Path folder, PrintWriter out) {
  /** The first only warms the server up. */
  private static final List<Integer> SIZES = List.of(5000, 100_000, 1_000_000);

  private static final String MIXED_HEADER =
      "spend:double,visits:long,age:long,since:date,plan,city,channel,paperless:boolean,"
          + "tags:string[],home:point";

  void run() throws IOException {
    Importer importer = new Importer(contenders);
    int first = 0;
    for (int size : SIZES) {
      add(importer, "Mixed" + size, first, size, MIXED_HEADER, NodeScaling::mixed);
      add(importer, "Text" + size, first + size, size, "text", PlantedNodes::text);
      first += 2 * size;
    }
    try (Neo4jServer server = importer.load().heap("4g").jvmOption("-Xms4g").start()) {
      Table table =
          new Table(
              folder,
              "nodes",
              out,
              "label",
              "seconds",
              "processor seconds",
              "NMI",
              "estimate",
              "of which");
      for (int size : SIZES) {
        RaceServer race = new RaceServer(server);
        measure(race, "Mixed" + size, Map.of("featureProperties", PlantedNodes.MIXED), table);
        measure(race, "Text" + size, Map.of("textProperties", "text"), table);
      }
    } finally {
      importer.delete();
    }
  }

  private static void add(
      Importer importer,
      String label,
      int first,
      int size,
      String header,
      IntFunction<String> cells)
      throws IOException {
    importer.nodes(
        label,
        RaceServer.WITH_BLOCK + "," + header,
        rows -> {
          for (int node = first; node < first + size; node++) {
            rows.println(node + "," + node % PlantedNodes.GROUPS + "," + cells.apply(node));
          }
        });
  }

  private static String mixed(int node) {
    Map<String, Object> values = PlantedNodes.mixed(node);
    return PlantedNodes.MIXED.stream()
        .map(key -> cell(Objects.requireNonNull(values.get(key))))
        .collect(Collectors.joining(","));
  }

  private static String cell(Object value) {
    if (value instanceof PointValue point) {
      double[] place = point.coordinate();
      return "\"{longitude:" + place[0] + ",latitude:" + place[1] + "}\"";
    }
    return value instanceof String[] tags ? String.join(";", tags) : value.toString();
  }

  private static void measure(
      RaceServer server, String label, Map<String, Object> data, Table table) {
    String property = "in" + label;
    Map<String, Object> keys = new HashMap<>(data);
    keys.putAll(Map.of("nodeLabels", label, "k", PlantedNodes.GROUPS));
    keys.putAll(Map.of("batchSize", 10_000, "writeProperty", property));
    Timed estimate = server.time("CALL elli.write.estimate($keys)", Map.of("keys", keys));
    Timed elli = server.write(keys, property);
    table.add(
        label,
        format(elli.seconds(), 1),
        format(elli.processorSeconds(), 1),
        server.nmi(property),
        estimate.row().get("requiredMemory").asString(),
        elli.stages(elli.seconds("preProcessingMillis")));
  }
}
