package elli.tools.cli;

import elli.tools.reader.FileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Names the results that the user has not named. Such a name replaces only what the same input gave
 * before, and what nobody has changed since. A CSV has no room to say where it came from, so a
 * hidden file in the folder has a fingerprint of each result's input and content.
 *
 * <p>That file is locked while this is open, so two runs never choose one name.
 */
final class DefaultNames implements AutoCloseable {
  static final String LEDGER = ".elli-results";

  private final Path folder;
  private final String source;
  private final Properties fingerprints = new Properties();
  private final @Nullable FileChannel ledger;

  /** {@code source} is equal for two runs only if they have the same input. */
  DefaultNames(Path folder, String source) {
    this.folder = folder;
    this.source = source;
    this.ledger = open();
  }

  /** Without a ledger that it can use, it takes every file for someone else's. */
  private @Nullable FileChannel open() {
    FileChannel file = null;
    try {
      file =
          FileChannel.open(
              folder.resolve(LEDGER),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
      file.lock();
      fingerprints.load(Channels.newInputStream(file));
      return file;
    } catch (IOException | IllegalArgumentException unusable) {
      IOUtils.closeQuietly(file);
      return null;
    }
  }

  /**
   * The first of {@code stem}, {@code stem-2} and so on that is free with each of the endings. None
   * of the files in {@code spared} is.
   */
  String stem(String stem, Collection<String> endings, List<Path> spared) {
    for (int number = 1; ; number++) {
      String candidate = number == 1 ? stem : stem + "-" + number;
      if (endings.stream().allMatch(end -> isFree(folder.resolve(candidate + end), spared))) {
        return candidate;
      }
    }
  }

  private boolean isFree(Path file, List<Path> spared) {
    try {
      boolean replaceable =
          !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
              || (Files.isRegularFile(file)
                  && Files.isWritable(file)
                  && fingerprints.containsKey(name(file))
                  && fingerprint(file).equals(fingerprints.get(name(file))));
      return replaceable && spared.stream().noneMatch(other -> OutputFile.replaces(file, other));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Notes that this input's result has just been written to the file. */
  void remember(Path file) {
    if (ledger == null) {
      return;
    }
    try {
      fingerprints.put(name(file), fingerprint(file));
      fingerprints.keySet().removeIf(name -> !folder.resolve((String) name).toFile().exists());
      fingerprints.store(
          Channels.newOutputStream(ledger.truncate(0)), "The results that elli may replace");
    } catch (IOException e) {
      throw new FileException("Cannot write " + folder.resolve(LEDGER), e);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private String fingerprint(Path file) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    digest.update(DigestUtils.sha256(source.getBytes(StandardCharsets.UTF_8)));
    try (InputStream content = Files.newInputStream(file)) {
      return HexFormat.of().formatHex(DigestUtils.digest(digest, content));
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(ledger);
  }
}
