package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Finished;
import elli.testing.Shared;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code elli cluster} on a property graph in files. */
class FilesTest {
  @TempDir Path folder;

  private static Finished cluster(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        ("cluster " + line + " --out -" + (line.contains("--report") ? "" : " --no-report"))
            .split(" ");
    return new Finished(
        Main.run(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  /** The first columns of the CSV, sorted. */
  private static List<String> rows(String line, int columns) {
    Finished run = cluster(line);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run.out()
        .lines()
        .map(row -> Stream.of(row.split(",", -1)).limit(columns).toList().toString())
        .sorted()
        .toList();
  }

  @Test
  void theOrderOfTheRowsDoesNotCount() {
    assertThat(rows(Shared.path("cases/row-order-a.csv").toString(), 4))
        .isEqualTo(rows(Shared.path("cases/row-order-b.csv").toString(), 4));
  }

  @Test
  void aFolderGivesWhatItsServerGives() {
    String options = " --labels Customer --through Order,Product --k 4";
    assertThat(rows(Shared.path("databases/northwind") + options, 4))
        .hasSize(92)
        .isEqualTo(rows(TestDatabase.with("northwind").boltUri() + options, 4));
  }

  @Test
  void severalFilesAreOneGraphWhoseIdsAreListed() {
    Finished run =
        cluster(
            Shared.path("cases/admin-nodes.csv")
                + " "
                + Shared.path("cases/admin-rels.csv")
                + " --labels Person --types KNOWS --k 2");
    assertThat(run.out().lines())
        .as(run.err())
        .first()
        .isEqualTo("node,cluster,representative,conductance,id");
    assertThat(run.out()).containsPattern("Anna,0,.*,p0\n").containsPattern("Frank,1,.*,p5\n");
  }

  @Test
  void aWeightThatOneTypeHasCountsOnlyWhereItIsAskedFor() {
    String file = Shared.path("cases/apoc-movies-like.csv") + " --k 2";
    assertThat(rows(file, 2)).contains("[Carla, 0]", "[Dieter, 1]");
    assertThat(cluster(file + " --weight rating").err())
        .contains("'Anna' to 'Boris' has no", "--default-weight");
    assertThat(
            rows(file + " --types REVIEWED --relationship-weight-property {REVIEWED:'rating'}", 2))
        .contains("[Anna, ]");
  }

  @Test
  void aTraitShowsTheOwnNameOfANodeThatHasANamesake() throws IOException {
    StringBuilder links = new StringBuilder(":START_ID,:END_ID\n");
    StringBuilder nodes =
        new StringBuilder(":ID,name,:LABEL\nc0,NA,Continent\nc1,EU,Continent\nx,NA,Country\n");
    for (int town = 0; town < 40; town++) {
      nodes.append("%d,t%1$d,Town\n".formatted(town));
      links.append("%d,c%d\n%1$d,%d\n".formatted(town, town % 2, (town + 2) % 40));
    }
    Files.writeString(folder.resolve("nodes.csv"), nodes);
    Files.writeString(folder.resolve("rels.csv"), links);

    assertThat(cluster(folder + " --labels Town --k 2").err())
        .contains("Continent NA")
        .doesNotContain("(c0)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,title,name", "ID,Title,Name"})
  void theNamesOfANodeTableAreCaptions(String header) throws IOException {
    Path edges = Files.writeString(folder.resolve("e.csv"), "1,2\n2,3\n3,1\n3,4\n4,5\n5,6\n6,4\n");
    Path nodes =
        Files.writeString(
            folder.resolve("n.csv"),
            header + "\n1,Dr,Ann\n2,Mr,Ben\n3,Ms,Cy\n4,Dr,Dee\n5,Ms,Eve\n6,Mr,=Flo\n");
    String line = edges + " --k 2 --node-table " + nodes;

    assertThat(cluster(line + " --report " + folder.resolve("r.html")).err())
        .containsPattern("0\\.1429  (Ann|Ben|Cy) ");
    assertThat(folder.resolve("r.html")).content().contains("\"Eve\"");
    assertThat(cluster(line + " --caption-property name").out())
        .contains(",caption\n1,0,", ",Ann\n", ",'=Flo\n");
  }
}
