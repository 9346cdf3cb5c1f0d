package elli.tools.bolt;

import elli.runtime.ElliException;

/** A server that cannot be reached, read or written. */
public final class ServerException extends ElliException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, as far as a script needs to know. */
  public enum Kind {
    /** No connection, or one that failed while reading. */
    UNREACHABLE,
    LOGIN_REFUSED,
    NO_DATABASE,
    /** The server refused, and nothing was written. */
    REFUSED,
    /** A write ended early. The message says what was committed. */
    WRITE_INCOMPLETE
  }

  private final Kind kind;

  ServerException(Kind kind, String message, Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
