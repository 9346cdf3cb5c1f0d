package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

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
        .noneMatch(name -> Files.exists(Path.of("src/tools/resources", name)))
        .noneMatch(name -> name.startsWith("META-INF/services/"));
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
