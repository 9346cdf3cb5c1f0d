package elli.runtime;

/** A refusal that the user can act on. The message says what is wrong, where, and what to do. */
public class ElliException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ElliException(String message) {
    super(message);
  }

  public ElliException(String message, Throwable cause) {
    super(message, cause);
  }
}
