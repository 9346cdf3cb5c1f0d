package elli.tools.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;

/** Passes Bolt on to a test's server on loopback, and hangs up at a chosen message. */
final class Relay implements AutoCloseable {
  /** The query of each write, and the message that commits a transaction. */
  static final String WRITE = "$values[";

  static final String COMMIT = "\0\2\u00b0\u0012\0\0";

  private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<String> triggers;
  private final AtomicInteger seen = new AtomicInteger();
  private final boolean forGood;
  private Socket triggered;
  private volatile boolean sparesOthers;
  private volatile boolean hidesWriters;

  /** Hangs up when the client has sent the triggers in turn, and does not pass on the last. */
  Relay(int serverPort, boolean forGood, String... triggers) throws IOException {
    this.triggers = List.of(triggers);
    this.forGood = forGood;
    start(
        () -> {
          while (!door.isClosed()) {
            Socket client = door.accept();
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            sockets.addAll(List.of(client, server));
            start(() -> answer(server, client));
            start(() -> watch(client, server));
          }
        });
  }

  /** Hangs up only on the connection that sent the last trigger. */
  Relay sparingOthers() {
    sparesOthers = true;
    return this;
  }

  /** Stands in for a cluster without a leader, whose routing table lists no writer. */
  Relay hidingWriters() {
    hidesWriters = true;
    return this;
  }

  private void answer(Socket server, Socket client) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count; (count = server.getInputStream().read(buffer)) > 0; ) {
      String text = new String(buffer, 0, count, ISO_8859_1);
      client
          .getOutputStream()
          .write((hidesWriters ? text.replace("WRITE", "ROUTE") : text).getBytes(ISO_8859_1));
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void start(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException hungUp) {
                return;
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private void watch(Socket client, Socket server) throws IOException {
    byte[] buffer = new byte[1 << 16];
    String tail = "";
    for (int count; (count = client.getInputStream().read(buffer)) > 0; ) {
      String text = tail + new String(buffer, 0, count, ISO_8859_1);
      tail = StringUtils.right(text, COMMIT.length() - 1);
      if (isLastTrigger(client, text)) {
        if (forGood) {
          door.close();
        }
        (sparesOthers ? List.of(client, server) : sockets).forEach(IOUtils::closeQuietly);
        return;
      }
      server.getOutputStream().write(buffer, 0, count);
    }
  }

  /** A commit counts only on the connection of the trigger before it: others read meanwhile. */
  private synchronized boolean isLastTrigger(Socket client, String text) {
    if (hasCut()
        || !text.contains(triggers.get(seen.get()))
        || (triggers.get(seen.get()).equals(COMMIT) && client != triggered)) {
      return false;
    }
    triggered = client;
    return seen.incrementAndGet() == triggers.size();
  }

  boolean hasCut() {
    return seen.get() == triggers.size();
  }

  String uri() {
    return "bolt://127.0.0.1:" + door.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    door.close();
    sockets.forEach(IOUtils::closeQuietly);
  }
}
