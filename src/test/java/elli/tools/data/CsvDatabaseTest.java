package elli.tools.data;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvDatabaseTest {
  @TempDir Path folder;

  @Test
  void storesTypedPropertiesAndSkipsRelationshipsWithoutANode() throws IOException {
    write("nodes.Town.csv.gz", ":ID,:LABEL,name,size:int\na,Town,\"A, B\",7\nb,Town,C,\n");
    write("rels.ROAD.csv.gz", ":START_ID,:END_ID,:TYPE,km:double\na,b,ROAD,1.5\na,c,ROAD,2\n");
    TestDatabase database = TestDatabase.empty();

    CsvDatabase.load(folder, database::query);
    assertThat(
            database.row(
                "MATCH (a:Town)-[r:ROAD]->(b) RETURN properties(a) AS a, r.km AS km, properties(b)"
                    + " AS b"))
        .isEqualTo(
            Map.of("a", Map.of("name", "A, B", "size", 7L), "km", 1.5, "b", Map.of("name", "C")));
  }

  private void write(String name, String text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
