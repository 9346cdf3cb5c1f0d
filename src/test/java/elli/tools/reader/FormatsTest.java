package elli.tools.reader;

import static elli.tools.reader.Reading.edges;
import static elli.tools.reader.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import elli.testing.Shared;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
  private static final String GRAPHML =
      "<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'/></graph></graphml>";

  static Stream<Arguments> files() {
    return Stream.of(
        arguments("0 2 0\n2 0 3\n0 3 0\n", "1|2|2.0 2|3|3.0"),
        arguments("1 2 3\n2 3 1\n3 1 2\n", "1|2|3.0 2|3|1.0 3|1|2.0"),
        arguments("a,b,c\n0,2,0\n2,0,3\n0,3,0\n", "a|b|2.0 b|c|3.0"),
        arguments("a,0,2,0\nb,2,0,3\nc,0,3,0\n", "a|b|2.0 b|c|3.0"),
        arguments("\"a\" \"b\" \"c\"\n\"a\" 0 2 0\n\"b\" 2 0 3\n\"c\" 0 3 0\n", "a|b|2.0 b|c|3.0"),
        arguments("who;a;b;c\na;1;0,5;0\nb;0,5;1;0,2\nc;0;0,2;1\n", "a|b|0.5 b|c|0.2"),
        arguments(",0,1,2\n0,0,2,0\n1,2,0,3\n2,0,3,0\n", "0|1|2.0 1|2|3.0"),
        arguments(",a,b,c\na,,,\nb,2,,\nc,,3,\n", "b|a|2.0 c|b|3.0"),
        arguments(",c,a,b\na,0,0,2\nb,3,0,0\nc,0,0,0\n", "a|b|2.0 b|c|3.0"),
        arguments(",a,b,weight\n0,5,6,2\n1,6,7,3\n2,7,5,1\n", "5|6|2.0 6|7|3.0 7|5|1.0"),
        arguments("%%MatrixMarket matrix array real symmetric\n2 2\n0\n4\n0\n", "2|1|4.0"),
        arguments("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "1|2 2|3 3|4 4|1 1|3"),
        arguments("4 4 3\n1 2\n2 3\n3 4\n", "1|2 2|3 3|4"),
        arguments("% ring\n3 3\n2 3\n1 3\n1 2\n", "1|2 1|3 2|3"),
        arguments("4 2 011 2\n7 7 3 5\n7 7\n7 7 1 5 4 6\n7 7 3 6\n", "1|3|5.0 3|4|6.0"),
        arguments("4 2\n3\n\n% c\n1 4\n3\n", "1|3 3|4"),
        arguments("a pp b c\nb pp c\nd\nc pd a\nc pp e\n", "a|b a|c b|c c|a c|e"),
        arguments("# protein1 protein2 km\na b 2\nb c 3\n", "a|b|2.0 b|c|3.0"),
        arguments("user_id,friend_id\n1,2\n2,3\n", "1|2 2|3"),
        arguments("u.name,m.year\n\"\"\"Al\"\"\",1999\n\"\"\"Bo\"\"\",1999\n", "Al|1999 Bo|1999"),
        arguments("[{\"a.name\":\"x\",\"b.name\":\"y\",\"r.weight\":2}]", "x|y|2.0"),
        arguments(
            "*Vertices 3\n1 \"a\"\n*Arcslist\n1 2 3\n*Edges\n2 3 2 c Red\n",
            "a|2|1.0 a|3|1.0 2|3|2.0"),
        arguments("*vertices 2\n*matrix\n0 1\n0 0\n*Partition p\n*Vertices 2\n1\n1\n", "1|2"),
        arguments(
            "Creator \"x\"\n"
                + "graph\n"
                + "[ node [ id 0 label \"Zo&#235;\" graphics [ id 9 ] ] node [ id 1 ] edge [ source"
                + " 0 target 1 value 2 ] ]",
            "Zoë|1|2.0"),
        arguments(
            GRAPHML
                .replace(
                    "<graph>",
                    "<key id='w' for='edge' attr.name='weight'><default>2</default></key><graph>")
                .replace(
                    "<node id='a'/>",
                    "<node id='a'><data key='g'><y:NodeLabel"
                        + " xmlns:y='y'>Al</y:NodeLabel></data></node>"),
            "Al|b|2.0"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void readsByContentAlone(String text, String expected) {
    assertThat(String.join(" ", edges(read(text)))).isEqualTo(expected);
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("20 7 8\n20 8 9\n40 7 9\n", "--source 2 --target 3", "7|8"),
        arguments("2024-01-05 10:00 a b\n2024-01-05 10:01 c d\n", "--source 3 --target 4", "a|b"),
        arguments("time,i,j\n1,2,3\n2,3,1\n", "--source 2 --target 3", "2|3"),
        arguments("1,likes,2\n2,likes,3\n3,likes,1\n", "--source 1 --target 3", "1|2"),
        arguments("user,item\n1,1\n1,2\n", "--bipartite", "1|1"),
        arguments("author_id,paper_id\n1,2\n2,3\n", "--no-bipartite", "1|2"),
        arguments("1::1::5::978300760\n1::2::3::978300761\n", "--bipartite", "1|1|5.0"),
        arguments("1,0,1\n0,1,1\n1,1,0\n0,0,1\n", "--format matrix", "1|1|1.0"),
        arguments("0.5,0.2,0.9\n0.1,0.7,0.3\n", "--format matrix", "1|1|0.5"),
        arguments("site,oak,elm\nx,4,0\ny,1,2\nz,0,3\n", "--format matrix", "x|oak|4.0"),
        arguments(",a,b,x\na,0,1,1\nb,1,0,1\nc,1,1,0\n", "--no-bipartite", "a|b|1.0"),
        arguments("5 3\n1 2\n2 3\n4 5\n", "--skip 1", "1|2"),
        arguments("from,to\na,null\nb,a\n", "--format edges", "a|null"),
        arguments("1,2\n2,NA\n2,3\n", "--format edges", "1|2"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void stopsAndNamesTheOptionThatSettlesADoubt(String text, String option, String first) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(option);
    assertThat(edges(read(text, option.split(" ")))).first().isEqualTo(first);
  }

  static Stream<Arguments> damaged() {
    return Stream.of(
        arguments("%%MatrixMarket matrix coordinate real\n3 3 3\n1 2 1\n", "but 1 follow"),
        arguments("%%MatrixMarket matrix coordinate real\n3 3 1\n1 4 1\n", "line 3"),
        arguments("3 2\n2\n1 3\n1\n", "line 4: METIS lists each edge at both ends"),
        arguments("3 9\n2\n1 3\n2\n", "promises 9 edges"),
        arguments(",a,b,c\na,0,1,1\nb,1,0\nc,1,1,0\n", "line 3"),
        arguments(",x,y\na,0,1\nb,1,2\nTotal,1,3\n", "the sum of the other rows"),
        arguments("_id,_start,_end\n1,,\n,1,2\n", "line 3: an edge names the node '2'"),
        arguments("graph [ node [ id 1 ]\nnode [ id 2", "line 2: 'node [' is not closed"),
        arguments("*Vertices 2000000000\n*Edges\n1 0\n", "line 3"),
        arguments("{\"type\":\"node\",\n\"id\"", "damaged at line 2"),
        arguments(GRAPHML.replace("</graphml>", "<graph/></graphml>"), "a second graph"),
        arguments("source,target,rating\n1,2,-10\n", "--negative-weights ignore"));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void refusesADamagedFile(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesARectangularMatrixAndTwoModesAsTwoKinds() {
    for (String text :
        List.of(",x,y\na,1,0\nb,1,1\nc,0,1\n", "*Vertices 5 3\n*Edges\n1 4\n2 4\n2 5\n5 3\n")) {
      FileGraph list = read(text);
      assertThat(list.bipartite()).isTrue();
      assertThat(list.labels().get(FileGraph.LEFT).stream()).containsExactly(0, 1, 2);
      assertThat(list.labels().get(FileGraph.RIGHT).stream()).containsExactly(3, 4);
    }
  }

  @Test
  void keepsLabelsTypesAndPropertiesAndTellsNamesakesApart() {
    FileGraph list =
        read(
            """
            _id,_labels,name,v,_start,_end,_type
            0,:A:B,Al,"[1,2.5]",,,
            1,:A,Al,7,,,
            2,,Bo,,,,
            ,,,,0,1,KNOWS
            """);
    assertThat(list.names()).containsExactly("Al (0)", "Al (1)", "Bo");
    assertThat(list.labels().toString()).isEqualTo("{A={0, 1}, B={0}, Node={2}}");
    assertThat(list.types()).containsExactly("KNOWS");
    assertThat(list.properties().get("v").get(0)).isEqualTo(new double[] {1, 2.5});
    assertThat(list.properties().get("v").get(1)).isEqualTo(7L);
  }

  @Test
  void addsThePropertiesOfANodeTable(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("n.csv"), "node;age\n'=b;1,5\nc;\nd;4\n");
    FileGraph list = read("a,=b\n=b,c\n", "--node-table", table.toString());
    assertThat(list.names()).containsExactly("a", "=b", "c", "d");
    assertThat(list.properties()).isEqualTo(Map.of("age", Map.of(1, 1.5, 3, 4L)));
    assertThatThrownBy(() -> read("1,2\n", "--node-table", table.toString()))
        .hasMessageContainingAll("n.csv", "names none");
  }

  @Test
  void graphMlReadsNoExternalEntityOrDtd(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "<not well formed");
    String entity = "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + outside.toUri() + "'>]>";
    assertThatThrownBy(() -> read(entity + GRAPHML.replace("<graph>", "<graph>&e;")))
        .hasMessageContaining("entities are not read");
    assertThat(edges(read("<!DOCTYPE graphml SYSTEM '" + outside.toUri() + "'>" + GRAPHML)))
        .containsExactly("a|b");
  }

  @Test
  void graphMlIsReadInTheEncodingThatItDeclares() {
    String text =
        "<?xml version='1.0' encoding='windows-1251'?>" + GRAPHML.replace("'a'", "'Иван'");
    assertThat(edges(read(text.getBytes(Charset.forName("windows-1251")))))
        .containsExactly("Иван|b");
  }

  @ParameterizedTest
  @CsvSource({
    "adjacency-matrix-bare.csv,,6,7,1|2|1.0",
    "adjacency-matrix-labelled.csv,,6,7,Ann|Bob|1.0",
    "apoc-export-all.csv,,6,7,Ann|Bob|2.0",
    "browser-triple-quotes.csv,,6,7,Ann|Bob|5.0",
    "comment-header.tsv,--weight combined_score,4,3,GA|GB|0.9",
    "cytoscape.sif,,6,7,Ann|Bob",
    "metis.graph,,6,7,1|2",
    "single-percent.mtx,,6,7,2|1|1.0",
    "time-first-contacts.csv,--source 2 --target 3,6,14,1501|1502",
    "user-item-ratings.csv,--bipartite,12,18,1|4|4.5"
  })
  void readsTheHardCasesHoweverTheyAreSaved(
      String name, String option, int nodes, int edges, String first) throws IOException {
    String[] options = option == null ? new String[0] : option.split(" ");
    String text = Files.readString(Shared.path("inputs/" + name)).replace("\ufeff", "");
    for (String separator : List.of(",", ";", "\t", "|")) {
      String separated =
          text.lines()
              .map(line -> line.startsWith("%") ? line : line.replaceAll("[, \t]", separator))
              .collect(Collectors.joining("\n", "", "\n"));
      for (String end : List.of("\n", "\r\n", "\r")) {
        for (Charset encoding : List.of(ISO_8859_1, Charset.forName("UTF-16"))) {
          byte[] bytes = separated.replace("\n", end).getBytes(encoding);
          FileGraph list = read(bytes, options);
          assertThat(list.names()).as(separated).hasSize(nodes);
          assertThat(edges(list)).as(separated).hasSize(edges).first().isEqualTo(first);
          if (option != null && !option.startsWith("--weight")) {
            assertThatThrownBy(() -> read(bytes)).hasMessageContaining(option);
          }
        }
      }
    }
  }
}
