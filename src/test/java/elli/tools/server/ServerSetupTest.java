package elli.tools.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.runtime.ElliException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts that are refused before any process exists. */
class ServerSetupTest {
  @TempDir Path home;

  @Test
  void saysHowToBuildAMissingJar() {
    ServerSetup setup = new ServerSetup(home).plugin(home.resolve("absent.jar"));

    // Twice, because a refused start must not keep the folder locked.
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(setup::start)
          .isInstanceOf(ElliException.class)
          .hasMessageContainingAll("absent.jar", "mvn -DskipTests package");
    }
  }

  @Test
  void leavesAnotherInstallationAlone() throws IOException {
    Path theirs = Files.createDirectory(home.resolve("plugins")).resolve("apoc.jar");
    Files.createFile(theirs);

    assertThatThrownBy(new ServerSetup(home)::start).hasMessageContaining("would be replaced");
    assertThat(theirs).exists();
  }

  @Test
  void namesAPortThatIsTaken() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName(Ports.LOOPBACK))) {
      int port = taken.getLocalPort();

      assertThatThrownBy(new ServerSetup(home).ports(port, 0)::start)
          .hasMessageContaining("Cannot listen on port " + port);
      assertThat(Ports.ifFree(port)).isZero();
    }
  }
}
