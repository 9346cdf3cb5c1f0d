package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code elli cluster} on a table with a node on each row. */
class TableCommandTest {
  private static final int ROWS = 60;
  private static final List<String> PLANS = List.of("free", "team", "enterprise");

  @TempDir Path folder;

  /** All that the command printed. */
  private String cluster(String content, String... options) throws IOException {
    Path input = Files.writeString(folder.resolve("input.csv"), content);
    StringWriter text = new StringWriter();
    Stream<String> usual =
        Stream.of(
            "cluster",
            input.toString(),
            "--no-report",
            "--out",
            folder.resolve("out.csv").toString());
    PrintWriter both = new PrintWriter(text);
    Main.run(both, both, Stream.concat(usual, Stream.of(options)).toArray(String[]::new));
    return text.toString();
  }

  private static String table(String header, IntFunction<String> row) {
    return IntStream.range(0, ROWS)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** The clusters of the rows, as one digit each, numbered as they first appear. */
  private String clusters() throws IOException {
    Map<String, String> digits = new HashMap<>();
    return Files.readAllLines(folder.resolve("out.csv")).stream()
        .skip(1)
        .map(line -> digits.computeIfAbsent(line.split(",", -1)[1], id -> "" + digits.size()))
        .collect(Collectors.joining());
  }

  @Test
  void segmentsCustomersWithoutOptionsAndSaysHow() throws IOException {
    String printed =
        cluster(
            table(
                "customer,plan,spend,since,home,tags,email",
                i ->
                    "c%d,%s,%s,202%d-01-1%d,\"point({latitude: %d, longitude: 7.%d})\",\"['t%d']\",c%1$d@x.org"
                        .formatted(
                            i,
                            PLANS.get(i % 3),
                            i == 4 ? "NA" : 100 * (i % 3) + i % 7,
                            i % 3,
                            i % 7,
                            i % 3,
                            i % 5,
                            i % 3)));

    assertThat(clusters()).isEqualTo("012".repeat(ROWS / 3));
    assertThat(printed)
        .contains(
            "named by 'customer'",
            "as categories: email, plan; as dates: since; as numbers: spend; as places: home; as"
                + " tags: tags",
            "`email` is different on every node",
            "enterprise");
  }

  @Test
  void readsProseAsText() throws IOException {
    String printed =
        cluster(
            table(
                "id,body",
                i ->
                    "%d,Ticket %1$d says that %s and would like an answer"
                        .formatted(
                            i,
                            i % 2 == 0
                                ? "my invoice was charged twice"
                                : "a courier lost our parcel")),
            "--k",
            "2");

    assertThat(printed).contains("as text: body", "charged");
    assertThat(clusters()).isEqualTo("01".repeat(ROWS / 2));
  }

  @Test
  void numbersTheRowsWhereTheFirstColumnIsData() throws IOException {
    String printed =
        cluster(
            table(
                "length,width,kind", i -> "%d.%d5,1.%d5,k%1$d".formatted(i % 2 * 5, i % 7, i % 5)),
            "--k",
            "2");

    assertThat(printed).contains("named by its number", "as numbers: length, width");
    assertThat(clusters()).isEqualTo("01".repeat(ROWS / 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          employee,manager,since,dept | n%1$d,n%2$d,2020,sales | 60 edges
          user,movie,genre,year       | u%2$d,m%3$d,drama,1999 | 60 edges
          id,user,movie               | %1$d,u%2$d,m%3$d       | 60 edges
          buyer,shop,weight           | b%1$d,s%2$d,2          | 60 edges
          row1,age,a,b,c,d            | %1$d,%2$d,x,y,z,v%3$d  | as numbers: age
          q1,q2,q3,q4,q5,q6           | y,y,n,y,n,v%3$d        | --format nodes or --format edges
          age,plan,city,paid          | 3%2$d,p%3$d,Oslo,true  | --format nodes or --format edges
          """)
  void anEdgeListStaysOneAndADoubtStops(String header, String row, String expected)
      throws IOException {
    assertThat(cluster(table(header, i -> row.formatted(i, i / 8, i % 7)), "--k", "2"))
        .contains(expected);
  }

  @Test
  void sizeLimitsAddUpTheNodeWeightsOfMetis() throws IOException {
    cluster(
        "6 5 010\n6 2\n6 1 3\n3 2 4\n3 3 5\n3 4 6\n3 5\n", "--k", "2", "--max-cluster-size", "12");

    assertThat(clusters()).isEqualTo("001111");
  }
}
