package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import elli.report.Pages;
import elli.testing.Finished;
import elli.testing.Tenants;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line's outputs show of a server and of a file. */
class NamingTest {
  @TempDir Path folder;

  /** All that the command printed and wrote, with the report's data in place of its page. */
  private String outputs(String input, String options) throws IOException {
    List<String> words = new ArrayList<>(List.of("cluster", input, "--k", "2"));
    words.addAll(List.of("--out", folder.resolve("nodes.csv").toString()));
    words.addAll(List.of("--report", folder.resolve("page.html").toString()));
    words.addAll(List.of(options.split(" ")));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    Finished run = new Finished(exitCode, out.toString(), err.toString());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run.out() + run.err() + Files.readString(folder.resolve("nodes.csv")) + page();
  }

  private JsonObject page() throws IOException {
    return Pages.data(Files.readString(folder.resolve("page.html")));
  }

  private static TestDatabase ourTenant() {
    TestDatabase database = TestDatabase.empty();
    Tenants.storeCatalogue(database);
    Tenants.store(database, "our", 24);
    return database;
  }

  @Test
  void aServersSecretsShowOnlyWhereTheyAreNamed() throws IOException {
    TestDatabase database = ourTenant();
    database.query(
        "MATCH (b:Buyer) SET b.email = 'ann' + b.i + '@example.org', b.pwd = 'hunter' + b.taste"
            + " REMOVE b.name");
    String graph = "--labels Buyer --through Order,Product";

    assertThat(outputs(database.boltUri(), graph))
        .contains("Warning: Nodes without a name (Buyer)", "--caption-property", "\nBuyer ")
        .doesNotContain("example.org", "hunter");
    assertThat(
            outputs(database.boltUri(), graph + " --caption-property email --trait-properties pwd"))
        .contains("ann7@example.org", "hunter1")
        .doesNotContain("Nodes without a name");
  }

  @Test
  void aServersOtherTenantsChangeNothing() throws IOException {
    TestDatabase database = ourTenant();
    Object ids = database.row("MATCH (b:Buyer) RETURN collect(id(b)) AS ids").get("ids");
    String options = "--through Order,Product --nodes " + ids.toString().replace(" ", "");
    String alone = outputs(database.boltUri(), options);

    Tenants.store(database, "their", 24);

    assertThat(outputs(database.boltUri(), options)).contains("category 1").isEqualTo(alone);
  }

  @Test
  void aFilesOtherTenantsChangeNothing() throws IOException {
    Path file = folder.resolve("shop.csv");
    String options =
        "--through Order,Product --nodes "
            + IntStream.range(0, 24).mapToObj(i -> "our" + i).collect(Collectors.joining(","));
    Files.writeString(file, export("our"));
    outputs(file.toString(), options);
    JsonObject alone = page();

    Files.writeString(file, export("our", "their"));

    assertThat(outputs(file.toString(), options)).contains("product3").doesNotContain("their");
    assertThat(page()).isEqualTo(alone);
  }

  /** What {@code apoc.export} makes of tenants that share eight products. */
  private static String export(String... tenants) {
    StringBuilder nodes = new StringBuilder("_id,_labels,name,_start,_end,_type\n");
    StringBuilder links = new StringBuilder();
    IntStream.range(0, 8).forEach(p -> nodes.append("%1$s,:Product,product%1$s,,,\n".formatted(p)));
    int id = 8;
    for (String tenant : tenants) {
      for (int i = 0; i < 24; i++, id += 2) {
        nodes.append("%s,:Buyer,%s%s,,,\n".formatted(id, tenant, i));
        nodes.append("%s,:Order,%sOrder%s,,,\n".formatted(id + 1, tenant, i));
        links.append(",,,%s,%s,PLACED\n".formatted(id, id + 1));
        for (int product = i % 2; product < 8; product += 2) {
          links.append(",,,%s,%s,HAS\n".formatted(id + 1, product));
        }
      }
    }
    return nodes.append(links).toString();
  }

  @Test
  void aFileWithoutPropertiesHasTraitsOfTheTypesAskedFor() throws IOException {
    String file =
        Files.writeString(
                folder.resolve("ill.csv"),
                IntStream.range(0, 40)
                    .mapToObj(i -> "p" + i + (i < 20 ? ",gout" : ",flu"))
                    .collect(Collectors.joining("\n", "source,target\n", "\n")))
            .toString();

    outputs(file, "--bipartite");
    assertThat(page().get("clusters").toString()).contains("gout");
    for (String none : List.of("--trait-types []", "--trait-properties []")) {
      outputs(file, "--bipartite " + none);
      assertThat(page().get("clusters").toString()).doesNotContain("gout");
    }
  }
}
