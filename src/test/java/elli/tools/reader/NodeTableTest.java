package elli.tools.reader;

import static elli.tools.reader.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NodeTableTest {
  private static final String CLEAN =
      "name,plan,spend,since\n"
          + "Al,free,1200.5,2026-01-31\n"
          + "Bo,team,35.25,2025-11-04\n"
          + "Cy,free,7.5,2024-03-15\n";

  @TempDir Path folder;

  private FileGraph beside(String edges, String table, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("nodes.csv"), table);
    return read(edges, ArrayUtils.addAll(options, "--node-table", file.toString()));
  }

  private static String dates(String first, String second, String third) {
    return CLEAN
        .replace("2026-01-31", first)
        .replace("2025-11-04", second)
        .replace("2024-03-15", third);
  }

  static Stream<String> forms() {
    return Stream.of(
        "Our customers,,,\n,,,\n" + CLEAN,
        "Who,,How much,\n" + CLEAN,
        CLEAN + "Total,,1243.25,\n",
        CLEAN.replaceFirst("since\n", "since\n,,EUR,\n"),
        "since,spend,plan,name\n"
            + "2024-03-15,7.5,free,Cy\n"
            + "2026-01-31,1200.5,free,Al\n"
            + "2025-11-04,35.25,team,Bo\n",
        CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1.200"),
        CLEAN.replace("1200.5", "\"$1,200.50\""),
        dates("31/01/2026", "04/11/2025", "15/03/2024"),
        dates("1/31/26", "11/4/25", "3/15/24"),
        dates("31.01.2026", "4.11.2025", "2024/03/15"),
        dates("31 Jan 2026", "\"November 4, 2025\"", "15-MAR-24"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsEveryFormAsTheCleanTable(String text) throws IOException {
    String edges = "Al,Bo\nBo,Cy\n";
    assertThat(beside(edges, text).properties()).isEqualTo(beside(edges, CLEAN).properties());
    assertThat(beside(edges, text).properties().get("since"))
        .containsEntry(1, LocalDate.of(2025, 11, 4));
    assertThat(inOrder(read(text))).isEqualTo(inOrder(read(CLEAN)));
  }

  private static List<String> inOrder(FileGraph graph) {
    return IntStream.of(graph.order())
        .mapToObj(
            node ->
                graph.names().get(node)
                    + graph.properties().values().stream().map(all -> all.get(node)).toList())
        .toList();
  }

  @Test
  void aValueWithTwoReadingsStopsOnlyWhereItCounts() throws IOException {
    String text = dates("03/04/2026", "01/02/2025", "5/5/2024 2:30 PM");
    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("line 2", "03/04/2026", "--date-order");
    assertThat(read(text, "--date-order", "mdy").properties().get("since"))
        .containsEntry(0, LocalDate.of(2026, 3, 4))
        .containsEntry(2, LocalDateTime.of(2024, 5, 5, 14, 30));
    assertThat(beside("Al,Bo\nBo,Cy\n", text).notes().toString())
        .contains("'since' is taken as text", "--date-order");
    assertThatThrownBy(() -> read("name;a;b;c\nAl;1,200;x;y\nBo;3;x;z\n"))
        .hasMessageContaining("--decimal");
  }

  @Test
  void goesToTheKindThatItsColumnNames() throws IOException {
    String edges = "userId,movieId\n1,1\n1,2\n2,2\n";
    FileGraph graph = beside(edges, "title,movie_id\nUp,2\nIt,1\n", "--bipartite");
    assertThat(graph.properties().get("title")).isEqualTo(Map.of(1, "It", 2, "Up"));
    assertThat(graph.labels().get(FileGraph.RIGHT).stream()).containsExactly(1, 2);
    assertThatThrownBy(() -> beside(edges, "id,title\n1,It\n2,Up\n", "--bipartite"))
        .hasMessageContaining("Left or Right");
  }

  @Test
  void anAmountIsNoEndOfAnEdge() {
    FileGraph graph = read("city,income,age\nOslo,1446.5,22\nOslo,1382.25,31\nRome,3290.5,40\n");
    assertThat(graph.edgeCount()).isZero();
    assertThat(graph.properties()).containsOnlyKeys("city", "income", "age");
    assertThat(
            read("paper,cites,year\n1706.03762,1409.0473,2017\n1706.03762,1512.03385,2017\n")
                .edgeCount())
        .isEqualTo(2);
  }

  @Test
  void smallNumbersAreNotTakenForTheNames() throws IOException {
    assertThat(beside("1,2\n2,3\n", "rank,id\n1,3\n2,1\n3,9\n").properties().get("rank"))
        .isEqualTo(Map.of(2, 1L, 0, 2L, 3, 3L));
  }
}
