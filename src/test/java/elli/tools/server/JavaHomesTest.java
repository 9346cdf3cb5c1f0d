package elli.tools.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaHomesTest {
  @TempDir Path folder;

  @Test
  void takesAnInstalledJavaThatIsNewEnough() throws IOException {
    install("jvm/a", "1.8.0_412");
    install("jvm/b", "17.0.15");
    Path newEnough = install("jvm/c", "25");

    assertThat(JavaHomes.find(21, Map.of(), folder.resolve("jvm"))).contains(newEnough);
    assertThat(JavaHomes.find(26, Map.of(), folder.resolve("jvm"))).isEmpty();
  }

  @Test
  void prefersTheJavaThatAVariableNames() throws IOException {
    install("jvm/a", "25");
    Path named = install("elsewhere", "21.0.4");
    Map<String, String> environment =
        Map.of("JAVA_HOME", "gone", "JAVA_HOME_21_X64", named.toString());

    assertThat(JavaHomes.find(21, environment, folder.resolve("jvm"))).contains(named);
  }

  @Test
  void findsNothingWhereThereIsNoFolderOfJavas() {
    assertThat(JavaHomes.find(21, Map.of(), folder.resolve("absent"))).isEmpty();
  }

  private Path install(String name, String version) throws IOException {
    Path home = folder.resolve(name);
    Files.createDirectories(home.resolve("bin"));
    assertThat(Files.createFile(JavaHomes.launcher(home)).toFile().setExecutable(true)).isTrue();
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    return home;
  }
}
