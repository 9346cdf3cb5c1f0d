package elli.memory;

import elli.runtime.ElliException;
import org.neo4j.kernel.api.exceptions.Status;

/** Memory that a job cannot have. The status tells a driver whether to try again. */
final class Refusal extends ElliException implements Status.HasStatus {
  private static final long serialVersionUID = 1L;

  private final transient Status status;

  Refusal(Status status, String message) {
    super(message);
    this.status = status;
  }

  @Override
  public Status status() {
    return status;
  }
}
