package elli.tools.server;

import elli.runtime.ElliException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds loopback ports that nobody listens on, by binding them for a moment. */
record Ports(int bolt, int http) {
  static final String LOOPBACK = "127.0.0.1";

  /** The given ports, with a free one in place of each 0. */
  static Ports choose(int bolt, int http) throws IOException {
    try (ServerSocket first = bind(bolt);
        ServerSocket second = bind(http)) {
      return new Ports(first.getLocalPort(), second.getLocalPort());
    }
  }

  /** The port if it is free, and otherwise 0. */
  static int ifFree(int port) {
    try (ServerSocket socket = bind(port)) {
      return socket.getLocalPort();
    } catch (IOException | ElliException taken) {
      return 0;
    }
  }

  @SuppressWarnings("AddressSelection") // A literal has one address.
  private static ServerSocket bind(int port) {
    try {
      return new ServerSocket(port, 1, InetAddress.getByName(LOOPBACK));
    } catch (IOException | IllegalArgumentException e) {
      throw new ElliException(
          "Cannot listen on port %d (%s). Choose another.".formatted(port, e.getMessage()), e);
    }
  }
}
