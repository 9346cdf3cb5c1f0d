package elli.memory;

import elli.runtime.ElliException;

/** Memory that a job cannot have. */
public final class Refusal extends ElliException {
  private static final long serialVersionUID = 1L;

  private final boolean passing;

  /** The message starts with the need, and goes on with {@code rest}. */
  public Refusal(long bytes, String rest, boolean passing) {
    super("This job needs " + Bytes.format(bytes) + " of memory" + rest);
    this.passing = passing;
  }

  /** Whether the job may fit once others have finished. */
  public boolean isPassing() {
    return passing;
  }
}
