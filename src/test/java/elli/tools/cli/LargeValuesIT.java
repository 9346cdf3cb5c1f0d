package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Finished;
import elli.testing.TestDatabase;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values that can name nothing stay on the server. */
class LargeValuesIT {
  @AfterAll
  static void freeTheDatabase() {
    TestDatabase.empty();
  }

  @Test
  void longTextsAndListsNeedNoRoomInTheCommandsHeap(@TempDir Path folder) throws Exception {
    TestDatabase database = TestDatabase.empty();
    database.query(
        """
        UNWIND range(0, 3999) AS i CALL (i) {
          CREATE (:Page {i: i, title: 'page ' + i + CASE WHEN i % 2 = 0 THEN $text ELSE '' END,
            body: CASE WHEN i % 2 = 1 THEN $text END, side: ['left', 'right'][i / 2000],
            counts: CASE WHEN i % 2 = 0 THEN $counts END, words: CASE WHEN i % 2 = 1 THEN $words END})
        } IN TRANSACTIONS OF 250 ROWS
        """,
        Map.of(
            "text", " word".repeat(8200),
            "counts", LongStream.range(1000, 4000).toArray(),
            "words", IntStream.range(0, 1000).mapToObj(i -> "w" + i).toArray(String[]::new)));
    database.query(
        """
        MATCH (p:Page) WITH p ORDER BY p.i WITH p.side AS side, collect(p) AS pages
        UNWIND range(0, 7999) AS j WITH pages[j % 2000] AS a, pages[(j * j + j / 2000 + 1) % 1999] AS b
        CREATE (a)-[:CITES]->(b)
        """);

    Finished run =
        PackageIT.run(
            PackageIT.unpack(folder.resolve("tools")),
            folder,
            Map.of("ELLI_JAVA_OPTS", "-Xmx64m"),
            "cluster",
            database.boltUri(),
            "--k",
            "2");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains("left", "right", "page ");
  }
}
