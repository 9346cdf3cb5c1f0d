package elli.tools.server;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import elli.runtime.ElliException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Keeps a start from overwriting the files of a running server, or of anything else. */
final class HomeLock implements AutoCloseable {
  private static final String NAME = "elli-server.lock";

  private final FileChannel channel;

  private HomeLock(FileChannel channel) {
    this.channel = channel;
  }

  static HomeLock acquire(Path home) throws IOException {
    Path file = Files.createDirectories(home).resolve(NAME);
    if (!Files.exists(file)
        && Stream.of("bin", "conf", "plugins").map(home::resolve).anyMatch(Files::exists)) {
      throw new ElliException(
          home + " holds a bin, conf or plugins folder that would be replaced. Choose another.");
    }
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    if (!tryLock(channel)) {
      channel.close();
      throw new ElliException(
          "A server is already running in " + home + ". Stop it, or choose another folder.");
    }
    return new HomeLock(channel);
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisJvm) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
