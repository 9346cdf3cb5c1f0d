package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import elli.tools.server.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Neo4j 5.26 set up from the files in {@code docker}, as the official image would. GDS and the SIMD
 * flag come only from there. The image itself is not built.
 */
class DockerSettingsIT extends ChecksWithGds {
  /** A setting as {@code ENV name=value}, or as {@code name: "${VARIABLE:-value}"}. */
  private static final String SETTING = "NEO4J_([a-z]\\w+)(?:=|: \"\\$\\{\\w+:-)([^\\s}]+)";

  DockerSettingsIT() {
    super(Release.NEO4J_5_26, true);
  }

  @Override
  void configure() throws IOException {
    setup.simd(false).gds(!find("NEO4J_PLUGINS=.*\"graph-data-science\"").isEmpty());
    for (MatchResult variable : find(SETTING)) {
      String name = variable.group(1).replace('_', '.').replace("..", "_");
      String value = variable.group(2);
      setup.setting(name, value);
      // These two are applied by Neo4j's start script.
      if (name.equals("server.jvm.additional")) {
        setup.jvmOption(value);
      } else if (name.equals("server.memory.heap.max_size")) {
        setup.heap(value);
      }
    }
  }

  @Test
  void theQueryOfTheHealthCheckAnswers() throws IOException {
    String query = find("cypher-shell '(.*)'").get(0).group(1);

    assertThat(row(query).values()).hasSize(2).noneMatch(version -> version.isNull());
  }

  /** The image lists its plugins there, and a variable would replace that list. */
  @Test
  void theImageDecidesWhichProceduresAreUnrestricted() throws IOException {
    assertThat(find(SETTING))
        .extracting(variable -> variable.group(1))
        .isNotEmpty()
        .doesNotContain("dbms_security_procedures_unrestricted");
  }

  @Test
  void theComposeFileNamesLoopbackForEveryPort() throws IOException {
    assertThat(find("- \"?([\\d.:]+)\"?\n"))
        .extracting(port -> port.group(1))
        .containsExactly("127.0.0.1:7474:7474", "127.0.0.1:7687:7687");
  }

  private static List<MatchResult> find(String pattern) throws IOException {
    String files =
        Files.readString(Path.of("docker/Dockerfile"))
            + Files.readString(Path.of("docker/compose.yaml"));
    return Pattern.compile(pattern).matcher(files).results().toList();
  }
}
