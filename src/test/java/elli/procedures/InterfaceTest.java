package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.gds.GdsProcedures;
import elli.testing.Released;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The procedures as a client sees them, against the released interface and against the manual. */
class InterfaceTest {
  private static final Path PINNED = Path.of("src/test/resources/elli/procedures/interface.txt");
  private static final String ESTIMATE = ".estimate";

  private static TestDatabase database;
  private static List<Procedure> procedures;

  private record Procedure(
      String name,
      String mode,
      String signature,
      String description,
      List<String> columns,
      List<String> keys) {
    boolean needsGds() {
      return name.startsWith("gds.");
    }
  }

  @BeforeAll
  static void list() {
    database = TestDatabase.get().register(GdsProcedures.class);
    procedures =
        database
            .query(
                """
                SHOW PROCEDURES YIELD * WHERE name CONTAINS 'elli.'
                RETURN name, mode, signature, description, [c IN returnDescription | c.name] AS columns
                ORDER BY name
                """)
            .stream()
            .map(
                row ->
                    new Procedure(
                        Calls.get(row, "name"),
                        Calls.get(row, "mode"),
                        Calls.get(row, "signature"),
                        Calls.get(row, "description"),
                        Calls.get(row, "columns"),
                        keys(Calls.get(row, "name"))))
            .toList();
  }

  /** The error for an unknown key lists the known ones. */
  private static List<String> keys(String name) {
    String graph = name.startsWith("gds.") ? "'graph', " : "";
    String error = database.error("CALL %s(%s{unknown: 1})".formatted(name, graph));
    return matches("(\\w+)[,.]", error.split("takes: ", 2)[1]).stream().sorted().toList();
  }

  /** What is pinned has been released. Additions go into the file; nothing leaves it. */
  @Test
  void signaturesAndKeysAreThoseThatArePinned() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Procedure procedure : procedures) {
      lines.add(procedure.mode() + " " + procedure.signature());
      lines.add("  " + procedure.name() + " takes " + String.join(", ", procedure.keys()));
    }
    String function = "SHOW FUNCTIONS YIELD name, signature WHERE name STARTS WITH 'elli.'";
    lines.add("FUNCTION " + database.row(function).get("signature"));
    Files.write(Files.createDirectories(Path.of("target")).resolve("interface.txt"), lines);

    assertThat(lines)
        .as("target/interface.txt")
        .containsExactlyElementsOf(Files.readAllLines(PINNED));
  }

  @ParameterizedTest
  @EnumSource
  void everyKeyOfAnEarlierReleaseIsPinnedAndNewColumnsComeLast(Released release)
      throws IOException {
    List<String> pinned = Files.readAllLines(PINNED);
    for (String line : Files.readAllLines(release.file("interface.txt"))) {
      String[] keys = line.split(" takes |, ");
      if (line.contains(" takes ")) {
        assertThat(pinned).anySatisfy(now -> assertThat(now.split(" takes |, ")).contains(keys));
      } else {
        assertThat(pinned).as(line).anyMatch(now -> now.startsWith(line.replaceAll("\\)$", "")));
      }
    }
  }

  @Test
  void theReferenceListsExactlyTheKeysOfEachProcedure() throws IOException {
    String reference = Files.readString(Path.of("docs/reference.md"));
    Map<String, List<String>> groups = new HashMap<>();
    for (String section : reference.split("\n#+ ")) {
      groups.put(
          section.lines().findFirst().orElseThrow(), matches("(?m)^\\| `(\\w+)` \\|", section));
    }

    for (Procedure procedure : procedures.stream().filter(p -> !p.needsGds()).toList()) {
      String name = Pattern.quote(procedure.name().replace(ESTIMATE, ""));
      List<String> rows = matches("(?m)^\\| `" + name + "` \\|.*\\|(.*)\\|$", reference);
      assertThat(rows).as(procedure.name()).hasSize(1);
      List<String> documented = new ArrayList<>(groups.get("Running"));
      matches("\\[(\\w+)]", rows.get(0)).forEach(group -> documented.addAll(groups.get(group)));
      if (procedure.name().endsWith(ESTIMATE)) {
        documented.addAll(groups.get("Estimating"));
      }
      assertThat(documented).as(procedure.name()).hasSameElementsAs(procedure.keys());
    }
  }

  @Test
  void everyColumnAndEveryGdsKeyIsInTheManual() throws IOException {
    String reference = Files.readString(Path.of("docs/reference.md"));
    String withGds = reference + Files.readString(Path.of("docs/gds.md"));

    for (Procedure procedure : procedures) {
      assertThat(matches("`(\\w+)`", procedure.needsGds() ? withGds : reference))
          .as(procedure.name())
          .containsAll(procedure.columns())
          .containsAll(procedure.keys());
      assertThat(procedure.description()).as(procedure.name()).endsWith(".");
    }
  }

  @Test
  void theVersionIsThatOfTheBuild() throws IOException {
    String version =
        matches("<version>(.*)</version>", Files.readString(Path.of("pom.xml"))).get(0);

    assertThat(database.row("RETURN elli.version() AS version")).containsEntry("version", version);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
