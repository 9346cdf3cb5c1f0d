package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.config.Keys;
import elli.report.Pages;
import elli.testing.Finished;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ClusterCommandTest {
  private static final String EDGES =
      """
      Source;Target;Weight
      =1+1;Zoë;2,5
      =1+1;"Ray, Jo";2,5
      Zoë;"Ray, Jo";2
      "Ray, Jo";-7;1
      -7;@home;3,5
      idle;Zoë;0
      """;

  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Files.writeString(folder.resolve("edges.csv"), EDGES);
  }

  @Test
  void writesTheNodesAndTheReportAndChoosesK() throws IOException {
    Path csv = Files.writeString(folder.resolve("nodes.csv"), "old");
    Files.setPosixFilePermissions(csv, PosixFilePermissions.fromString("rw-------"));

    Finished run = cluster("--out", "nodes.csv", "--report", "page.html");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains("Chose k = 2", "Worst conductance 0.1250");
    assertThat(run.err()).contains("Read 6 nodes and 6 edges", "weights in 'Weight'", "Warning:");
    assertThat(Files.readString(csv).replaceAll("true|false", "_"))
        .isEqualTo(
            """
            node,cluster,representative,conductance
            '=1+1,0,_,0.06666666666666667
            Zoë,0,_,0.06666666666666667
            "Ray, Jo",0,_,0.06666666666666667
            -7,1,_,0.125
            '@home,1,_,0.125
            idle,,_,
            """);
    assertThat(Files.readAllLines(csv)).filteredOn(line -> line.contains("true")).hasSize(2);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(csv)))
        .isEqualTo("rw-------");
    assertThat(Pages.data(Files.readString(folder.resolve("page.html"))).get("totals").toString())
        .contains("\"maxConductance\":0.125");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("edges.csv", "nodes.csv", "page.html");
  }

  @Test
  void leavesAnEarlierResultAloneWhenTheProcedureRefuses() throws IOException {
    Path csv = Files.writeString(folder.resolve("nodes.csv"), "old");

    Finished run = cluster("--k", "99", "--out", "nodes.csv", "--no-report");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("elli: ", "--k", "99").doesNotContain("Exception");
    assertThat(csv).hasContent("old");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--k seven|2|--k must be an integer or 'auto'",
        "--k 0|2|--k must be",
        "--objective best|2|--objective must be one of",
        "--min-component-size 0|2|--min-component-size must be",
        "--tolerence 1|2|--tolerance",
        "--unweighted --weight 3|2|excludes",
        "--default-weight -1|2|non-negative",
        "--out edges.csv|2|never overwritten",
        "--report link.csv|2|never overwritten",
        "--out same.txt --report ./same.txt|2|both name",
        "--out - --report /dev/stdout|2|both name",
        "--out missing/nodes.csv|3|there is no folder",
        "--report .|3|it is a folder",
        "--write c|2|for writing to a server",
        "--database d|2|is for a server",
        "--set maxk|2|a key and a value",
        "--set tolerence=1|2|Did you mean --tolerance?",
        "--k 2 --set k=3|2|given twice",
        "--labels [a|2|not a list or a map",
        "--password=x|2|NEO4J_PASSWORD",
        "--separator tab|3|edges.csv, line"
      })
  void refusesBeforeItClusters(String options, int exitCode, String message) throws IOException {
    Files.createSymbolicLink(folder.resolve("link.csv"), input);

    Finished run = cluster(options.split(" "));

    assertThat(run.err()).contains(message);
    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.out()).isEmpty();
    assertThat(Files.readString(input)).isEqualTo(EDGES);
  }

  @Test
  void everyKeyIsAnOptionThatTakesCyphersValues() {
    CommandLine command = ClusterCommand.create(Map.of());
    assertThat(Keys.STORED_WRITE)
        .allMatch(key -> command.getCommandSpec().findOption(ClusterOptions.nameOf(key)) != null);

    String line =
        "f --labels A,7 --write 2024 --include-embedding --tolerance 1e-3"
            + " --conductance-property false --set relationshipWeightProperty={T:'w',U:2}";
    assertThat(ClusterOptions.given(command.parseArgs(line.split(" ")), Set.of()))
        .containsAllEntriesOf(
            Map.of(
                "nodeLabels",
                List.of("A", "7"),
                "writeProperty",
                "2024",
                "includeEmbedding",
                true,
                "tolerance",
                0.001,
                "conductanceProperty",
                false,
                "relationshipWeightProperty",
                Map.of("T", "w", "U", 2L)));
  }

  @Test
  void neverRepeatsAPasswordInAnAddress() {
    Finished run = cluster("bolt://neo4j:secret@localhost");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("NEO4J_PASSWORD").doesNotContain("secret");
  }

  @Test
  void leavesOutNegativeWeightsWhenAsked() throws IOException {
    Files.writeString(input, "a,b,1\nb,c,1\nc,a,1\nc,d,-9\nd,e,1\ne,f,1\nf,d,1\n");
    assertThat(cluster("--out", "-", "--no-report").err()).contains("--negative-weights ignore");

    Finished run = cluster("--negative-weights", "ignore", "--k", "2", "--out", "-", "--no-report");

    assertThat(run.err()).contains("Worst conductance 0.0000");
    assertThat(groups(run)).isEqualTo("a0 b0 c0 d1 e1 f1");
  }

  @Test
  void filtersByAnyColumnAndTakesDatesAsCypherWritesThem() throws IOException {
    Files.writeString(
        input,
        "from,to,at\na,b,2025-05-01\nc,d,2025-06-01\na,c,2026-01-01 08:00\nb,d,2026-02-01\n");
    String window = "--relationship-filter={LINK: {at: {from: date('2026-01-01')}}}";

    assertThat(groups(cluster(window, "--k", "2", "--out", "-", "--no-report")))
        .isEqualTo("a0 b1 c0 d1");
    assertThat(cluster(window.replace("01-01", "13-01")).err()).contains("is not in ISO form");
    assertThat(cluster("--relationship-filter={LINK: {at: 'date(\"x\")'}}").err())
        .contains("compares with the string 'date(\"x\")', but the edge from 'a' to 'b'");
  }

  @Test
  void takesEarlierIdsFromItsOwnCsv() throws IOException {
    Files.writeString(input, "a,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n");
    Files.writeString(
        folder.resolve("old.csv"), "node,cluster,conductance\na,7,0.1\nb,,\nf,3,0.1\n");

    Finished run =
        cluster(
            "--node-table",
            "old.csv",
            "--seed-property",
            "cluster",
            "--k",
            "2",
            "--out",
            "-",
            "--no-report");

    assertThat(groups(run)).isEqualTo("a7 b7 c7 d3 e3 f3");
  }

  @Test
  void clustersEitherColumnThroughTheOther() throws IOException {
    Files.writeString(input, "user,film\n1,3\n1,4\n2,3\n2,4\n3,1\n3,2\n4,1\n4,2\n5,2\n");

    assertThat(groups(cluster("--bipartite", "--k", "2", "--out", "-", "--no-report")))
        .isEqualTo("11 21 30 40 50");
    assertThat(
            groups(
                cluster(
                    "--bipartite", "--labels", "Right", "--k", "2", "--out", "-", "--no-report")))
        .isEqualTo("31 41 10 20");
  }

  @Test
  void keepsLevelsFromOneRunToTheNext() throws IOException {
    Files.writeString(input, "a,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\nf,g\ng,h\nh,i\ni,g\n");
    assertThat(cluster("--k", "2,3", "--out", "old.csv", "--report", "page.html").exitCode())
        .isZero();
    String old = Files.readString(folder.resolve("old.csv")).replaceAll("(?m),(\\d;\\d)$", ",7$1");
    Files.writeString(folder.resolve("old.csv"), old);
    assertThat(old).startsWith("node,cluster,representative,conductance,path\n").contains(",71;");

    Finished run =
        cluster(
            "--k 2,3 --node-table old.csv --seed-property cluster --keep all --out - --no-report"
                .split(" "));

    assertThat(run.out()).as(run.err()).isEqualTo(old);
  }

  /** Each node of the CSV on standard output, followed by its cluster. */
  private static String groups(Finished run) {
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run.out()
        .lines()
        .skip(1)
        .map(line -> line.replaceFirst(",(\\d*),.*", "$1"))
        .collect(Collectors.joining(" "));
  }

  @Test
  void theManualListsEveryOptionOfTheHelp() throws IOException {
    String help = cluster("--help").out().replace("[no-]", "");
    String[] options =
        Stream.of(help.split("[^-\\w]"))
            .filter(word -> word.matches("--\\w.*"))
            .toArray(String[]::new);

    assertThat(options).contains("--k", "--encoding");
    assertThat(Files.readString(Path.of("docs/cli.md"))).contains(options);
  }

  @Test
  void drawsProgressOnATerminalOnlyAndErasesIt() {
    for (boolean terminal : new boolean[] {true, false}) {
      StringWriter screen = new StringWriter();
      try (ProgressBar bar = new ProgressBar(new PrintWriter(screen), terminal)) {
        bar.follow(() -> "ELLI [job] embedding 40%");
        bar.draw();
      }
      assertThat(screen.toString())
          .matches(terminal ? "(?s).*embedding +\\[#{12}\\.{18}] +40%.*\r\033\\[K" : "");
    }
  }

  /** Options that hold a dot are files in the test's folder. */
  private Finished cluster(String... options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of("cluster", "edges.csv"), Stream.of(options))
            .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Finished(exitCode, out.toString(), err.toString());
  }
}
