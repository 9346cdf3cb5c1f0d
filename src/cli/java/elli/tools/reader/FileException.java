package elli.tools.reader;

import elli.runtime.ElliException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file that cannot be read, understood or written. */
public final class FileException extends ElliException {
  private static final long serialVersionUID = 1L;

  public FileException(String message) {
    super(message);
  }

  /** {@code attempt} is what failed, as in "Cannot read edges.csv". */
  public FileException(String attempt, IOException cause) {
    super(attempt + ": " + reason(cause) + ".", cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage());
  }
}
