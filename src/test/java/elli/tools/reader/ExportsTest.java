package elli.tools.reader;

import static elli.tools.reader.Reading.edges;
import static elli.tools.reader.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.config.Point;
import elli.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What comes out of Neo4j, and what goes into its importer. */
class ExportsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "browser-person-type-movie.csv,10,11,Anna|Alpha,DIRECTED",
    "browser-person-rating-movie.csv,10,11,Anna|Alpha|1.0,LINK",
    "browser-p-r-m.csv,10,11,Anna|Alpha,LINK",
    "browser-path.csv,6,7,Anna|Boris,LINK",
    "admin-idspaces.csv,10,11,1 (Actor-ID)|1 (Movie-ID),ACTED_IN",
    "admin-rels.csv admin-nodes.csv,6,7,Anna|Boris|1.5,KNOWS",
    "apoc-usetypes.csv,6,7,Anna|Boris|1.5,KNOWS",
    "apoc-movies-like.csv,6,7,Anna|Boris,ACTED_IN",
    "graphml-neo4j-apoc-sourceid.graphml,6,7,Anna|Boris,K",
    "cypher-shell-table.txt,6,7,Anna|Boris,LINK",
    "triangles-gephi.gexf,6,7,g0-1|g0-2,LINK",
    "triangles-node-link.json,6,7,g0-1|g0-2,LINK",
    "gml-comment-first.gml,6,7,Anna|Boris,LINK",
    "gml-entities.gml,6,7,Müller Anna|Müller Boris,LINK",
    "mtx-empty-rows.mtx,9,7,2|1,LINK",
    "pajek-namesakes.net,6,7,Anna (1)|Boris,LINK"
  })
  void readsTheHardCases(String files, int nodes, int edges, String first, String type) {
    FileGraph graph =
        GraphReader.read(
            Stream.of(files.split(" ")).map(name -> Shared.path("cases/" + name)).toList(),
            new ReadOptions());
    assertThat(graph.names()).hasSize(nodes).doesNotHaveDuplicates();
    assertThat(edges(graph)).hasSize(edges).first().isEqualTo(first);
    assertThat(graph.types()).first().isEqualTo(type);
  }

  private FileGraph readFolder(String... namesAndTexts) throws IOException {
    for (int at = 0; at < namesAndTexts.length; at += 2) {
      Files.writeString(folder.resolve(namesAndTexts[at]), namesAndTexts[at + 1]);
    }
    return GraphReader.read(List.of(folder), new ReadOptions());
  }

  @Test
  void readsEachTypeOfTheImporter() throws IOException {
    FileGraph graph =
        readFolder(
            "towns.csv",
            """
            id:ID{id-type:int};zip;at:point{crs:WGS-84};t:datetime{timezone:Europe/Oslo};d:duration;ok:boolean;x:IGNORE;n:float
            7;10115;{y:51.5, x:-0.25};2018-05-10T10:30;P1DT2H;true;a;1.200,5
            """);
    assertThat(graph.labels()).containsOnlyKeys("towns");
    Map<String, Object> values = new HashMap<>();
    graph.properties().forEach((key, all) -> values.put(key, all.get(0)));
    assertThat(values)
        .isEqualTo(
            Map.of(
                "id",
                7L,
                "zip",
                "10115",
                "at",
                new Point(Point.GEOGRAPHIC, -0.25, 51.5, Double.NaN),
                "t",
                ZonedDateTime.parse("2018-05-10T10:30+02:00[Europe/Oslo]"),
                "d",
                Duration.ofHours(26),
                "ok",
                true,
                "n",
                1200.5));
  }

  @Test
  void takesATypeFromTheFilesNameAndSaysWhatItLeftOut() throws IOException {
    FileGraph graph =
        readFolder(
            "people.csv", ":ID,:ID,:LABEL\n#a,1,A;B\nb,2,A\n",
            "rels_KNOWS.csv", ":START_ID,:END_ID\n#a1,b2\nb2,#a1\nb2,gone\n",
            "notes.csv", "x,y\n");
    assertThat(edges(graph)).containsExactly("#a1|b2", "b2|#a1");
    assertThat(graph.types()).containsOnly("KNOWS");
    assertThat(graph.labels().toString()).isEqualTo("{A={0, 1}, B={0}}");
    assertThat(graph.notes().toString()).contains("notes.csv", "'b2, gone'", "1 of 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ":ID,n:int/a,1/b,1.5|n.csv, line 3: '1.5' does not fit",
        ":ID,n/a,1/a,2|n.csv, line 3: two nodes have the id 'a'",
        ":ID,n/x,1|1 of 1 relationships name a node that no file has, such as 'a, b'",
        ":ID(P),n/a,1/b,2|r.csv, line 1: ':START_ID, :END_ID' has no id space of the files",
        ":ID,n:colour/a,red|'n:colour'"
      })
  void refusesWhatTheImporterWould(String nodes, String message) {
    assertThatThrownBy(
            () ->
                readFolder("n.csv", nodes.replace('/', '\n'), "r.csv", ":START_ID,:END_ID\na,b\n"))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void saysWhichEndHasNoFileOfNodes() throws IOException {
    FileGraph graph =
        readFolder("n.csv", ":ID(User)\n1\n2\n", "r.csv", ":START_ID(User),:END_ID(Film)\n2,1\n");
    assertThat(graph.labels().toString()).isEqualTo("{Film={2}, User={0, 1}}");
    assertThat(graph.notes().toString()).contains("No file has the nodes of ':END_ID(Film)'");
  }

  @Test
  void pathsThatOverlapGiveEachRelationshipOnce() {
    String hop = "{name:B},{},{name:C}]\"\n";
    assertThat(
            edges(read("p\n\"[{name:A},{},{name:B}," + hop + "\"[{name:D, Jr},{},{name:B}," + hop)))
        .containsExactly("A|B", "B|C", "D, Jr|B");
  }

  @Test
  void asksWhichOfThreeNodesAreLinked() {
    String text = "a,b,c,weight\n{name:A},{name:B},{name:C},2\n";
    assertThatThrownBy(() -> read(text)).hasMessageContaining("--source and --target");
    assertThat(edges(read(text, "--source", "a", "--target", "c"))).containsExactly("A|C|2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{\"a\":|[", "<graphml>|<a>", "graph [|a [ ", "p/{name:A}/|["})
  void refusesDeepNesting(String start, String level) {
    assertThatThrownBy(() -> read(start.replace('/', '\n') + level.repeat(100_000)))
        .hasMessageContaining("over 255 levels");
  }
}
