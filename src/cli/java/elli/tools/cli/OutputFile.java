package elli.tools.cli;

import elli.tools.reader.FileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** A file that is either written whole or left as it was. */
final class OutputFile {
  private final Path path;

  /** Checks now what can be checked, so that no long run ends in a mistyped path. */
  OutputFile(Path path) {
    this.path = path;
    check(path);
  }

  static void check(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new FileException("Cannot write " + path + ": it is a folder. Name a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new FileException("Cannot write " + path + ": there is no folder " + folder + ".");
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new FileException("Cannot write " + path + ": permission denied. Name another place.");
    }
  }

  /** For files that get their names only when they are written. */
  static void checkFolder(Path folder) {
    if (!Files.isWritable(folder.toAbsolutePath())) {
      throw new FileException(
          "Cannot write to %s: permission denied. Name another place with --out and --report."
              .formatted(folder.toAbsolutePath()));
    }
  }

  /** Whether writing {@code path} would replace {@code other}, under whatever name. */
  static boolean replaces(Path path, Path other) {
    try {
      if (Files.exists(path)) {
        return Files.isRegularFile(path) && Files.exists(other) && Files.isSameFile(path, other);
      }
      return path.toFile().getCanonicalFile().equals(other.toFile().getCanonicalFile());
    } catch (IOException e) {
      throw new FileException("Cannot write " + path, e);
    }
  }

  void write(String text) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A pipe or a device cannot be replaced.
        Files.writeString(path, text);
      } else {
        replace(Files.exists(path) ? path.toRealPath() : path, text);
      }
    } catch (IOException e) {
      throw new FileException("Cannot write " + path, e);
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(".elli-" + ProcessHandle.current().pid() + ".tmp");
    draft.toFile().deleteOnExit();
    Files.createFile(draft);
    try {
      PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (view != null && Files.exists(file)) {
        view.setPermissions(Files.getPosixFilePermissions(file));
      }
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
