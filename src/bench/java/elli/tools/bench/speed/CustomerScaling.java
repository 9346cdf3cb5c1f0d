package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import elli.tools.bench.speed.RaceServer.Timed;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * {@code elli.write} with {@code through} on a server, for two shops that differ tenfold in size.
 */
record CustomerScaling(Contenders contenders, Path folder, PrintWriter out) {
  private static final int SEGMENTS = 10;
  private static final int PURCHASES = 10;
  private static final int CUSTOMERS_PER_PRODUCT = 20;

  /** The share of purchases that ignore the customer's segment. */
  private static final double NOISE = 0.3;

  /** The first only warms the server up. */
  private static final List<Shop> SHOPS =
      List.of(new Shop(0, 20_000), new Shop(100_000, 100_000), new Shop(1_000_000, 1_000_000));

  /** Its ids start at {@code first}. Everybody buys its first product. */
  private record Shop(int first, int customers) {
    String label(String kind) {
      return kind + customers;
    }

    int products() {
      return customers / CUSTOMERS_PER_PRODUCT;
    }

    void addTo(Importer importer) throws IOException {
      int end = first + customers;
      importer.nodes(
          label("Customer"),
          RaceServer.WITH_BLOCK,
          rows -> IntStream.range(first, end).forEach(i -> rows.println(i + "," + i % SEGMENTS)));
      importer.nodes(
          label("Product"),
          ":ID",
          rows -> IntStream.range(end, end + products()).forEach(rows::println));
      importer.relationships(label("BOUGHT"), this::purchases);
    }

    private void purchases(PrintWriter file) {
      SplittableRandom random = new SplittableRandom(customers);
      int end = first + customers;
      for (int customer = first; customer < end; customer++) {
        file.println(customer + "," + end);
        for (int i = 1; i < PURCHASES; i++) {
          int segment =
              random.nextDouble() < NOISE ? random.nextInt(SEGMENTS) : customer % SEGMENTS;
          int product = SEGMENTS * random.nextInt(products() / SEGMENTS) + segment;
          file.println(customer + "," + (end + product));
        }
      }
    }
  }

  void run() throws IOException {
    Importer importer = new Importer(contenders);
    for (Shop shop : SHOPS) {
      shop.addTo(importer);
    }
    RaceServer.run(importer, "8g", this::measure);
  }

  private void measure(RaceServer server) {
    Table table =
        new Table(
            folder,
            "customers",
            out,
            "customers",
            "purchases",
            "seconds",
            "NMI",
            "estimate",
            "of which");
    for (Shop shop : SHOPS) {
      Map<String, Object> keys =
          Map.of(
              "k",
              SEGMENTS,
              "nodeLabels",
              shop.label("Customer"),
              "through",
              shop.label("Product"));
      Timed estimate = server.time("CALL elli.stats.estimate($keys)", Map.of("keys", keys));
      Timed elli = server.write(keys, shop.label("segment"));
      table.add(
          shop.customers(),
          elli.row().get("relationshipCount").asLong(),
          format(elli.seconds(), 1),
          server.nmi(shop.label("segment")),
          estimate.row().get("requiredMemory").asString(),
          elli.stages(elli.seconds("preProcessingMillis")));
    }
  }
}
