package elli.procedures;

import elli.runtime.ElliException;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * An error as the client should see it. Neo4j passes the message of an exception with a status on
 * unchanged, and puts a Java class name in front of any other.
 */
final class ClientError extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1L;

  /** Before 2026 Neo4j may read the message as a format string, and a name may hold a percent. */
  private static final boolean IS_FORMATTED =
      !String.valueOf(Transaction.class.getPackage().getImplementationVersion())
          .matches("20(2[6-9]|[3-9]\\d)\\..*");

  private final transient Status status;

  ClientError(Status status, String message) {
    super(IS_FORMATTED ? message.replace("%", "%%") : message);
    this.status = status;
  }

  @Override
  public Status status() {
    return status;
  }

  /** What to throw for a failure. Neo4j's own errors, and defects, stay as they are. */
  static RuntimeException of(Throwable failure) {
    if (failure instanceof ElliException refusal) {
      return new ClientError(statusOf(refusal), String.valueOf(refusal.getMessage()));
    }
    if (failure instanceof RuntimeException other) {
      return other;
    }
    return new ClientError(
        Status.General.MemoryPoolOutOfMemoryError,
        "The heap ran out while ELLI was running. Try again when the server is less busy, or raise"
            + " server.memory.heap.max_size.");
  }

  private static Status statusOf(ElliException refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (cause instanceof ConstraintViolationException) {
        return Status.Schema.ConstraintValidationFailed;
      }
      if (cause instanceof Status.HasStatus known) {
        return known.status();
      }
    }
    return Status.Procedure.ProcedureCallFailed;
  }
}
