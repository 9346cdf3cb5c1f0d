package elli.tools.cli;

/** Any failure of a command that had already changed the database, or may have. */
final class FailureAfterWrite extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** {@code state} says what the database holds now. */
  FailureAfterWrite(String state, Throwable cause) {
    super(state, cause);
  }
}
