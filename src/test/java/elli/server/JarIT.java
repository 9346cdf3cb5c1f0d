package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import elli.gds.GdsProcedures;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.configuration.Config;
import org.neo4j.graphdb.Node;
import org.neo4j.internal.kernel.api.procs.Neo4jTypes;
import org.neo4j.kernel.api.QueryLanguage;
import org.neo4j.logging.NullLog;
import org.neo4j.procedure.impl.GlobalProceduresRegistry;
import org.neo4j.procedure.impl.ProcedureConfig;

/** What the packaged jar holds. It shares a class path with Neo4j and every other plugin. */
class JarIT {
  /** Each class file's bytes, one character apiece, by its name. */
  private static final Map<String, String> CLASSES = new HashMap<>();

  private static final Map<String, String> RESOURCES = new HashMap<>();

  @BeforeAll
  static void readJar() throws IOException {
    try (JarFile jar = new JarFile("target/elli.jar")) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          byte[] bytes = jar.getInputStream(entry).readAllBytes();
          (entry.getName().endsWith(".class") ? CLASSES : RESOURCES)
              .put(entry.getName(), new String(bytes, StandardCharsets.ISO_8859_1));
        }
      }
    }
  }

  @Test
  void everyClassIsFromTheMainSourcesOrRelocated() {
    assertThat(CLASSES.keySet())
        .anyMatch(name -> name.startsWith("elli/shaded/ejml/"))
        .filteredOn(name -> !name.startsWith("elli/shaded/"))
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replaceAll("(\\$.*)?\\.class", ".java")))
                    .exists());
  }

  @Test
  void noResourceIsFromTheTools() {
    assertThat(RESOURCES.keySet())
        .isNotEmpty()
        .noneMatch(name -> Files.exists(Path.of("src/bench/resources", name)));
  }

  @Test
  void offersNoServiceToTheServer() {
    RESOURCES.forEach(
        (name, text) -> {
          if (name.startsWith("META-INF/services/")) {
            assertThat(text.lines()).as(name).allMatch(line -> line.startsWith("#"));
          }
        });
  }

  /** As on a server, the jar's classes are on the class path too. Only Enterprise reloads. */
  @Test
  void loadsWithProcedureReloadingOn(@TempDir Path plugins) throws Exception {
    Files.copy(Path.of("target/elli.jar"), plugins.resolve("elli.jar"));
    GlobalProceduresRegistry registry =
        new GlobalProceduresRegistry(
            List::of, plugins, NullLog.getInstance(), new ProcedureConfig(Config.defaults(), true));
    registry.registerType(Node.class, Neo4jTypes.NTNode);
    for (Field field : GdsProcedures.class.getFields()) {
      registry.registerComponent(field.getType(), context -> null, true);
    }

    registry.start();

    assertThat(registry.getCurrentView().getAllProcedures(QueryLanguage.CYPHER_5))
        .extracting(signature -> signature.name().toString())
        .contains("elli.stream", "elli.write", "gds.elli.mutate");
  }

  @Test
  void noClassNamesTheTaskStoreHolderThatGds2026HasDropped() {
    assertThat(CLASSES.keySet()).noneMatch(name -> CLASSES.get(name).contains("TaskStoreHolder"));
  }

  @Test
  void noClassNeedsALibraryThatWasLeftOut() {
    CLASSES.forEach(
        (name, bytes) ->
            assertThat(bytes)
                .as(name)
                .doesNotContain(
                    "org/ejml/",
                    "elli/tools/",
                    "picocli/",
                    "org/jgrapht/",
                    "com/google/gson/",
                    "org/neo4j/driver/"));
  }
}
