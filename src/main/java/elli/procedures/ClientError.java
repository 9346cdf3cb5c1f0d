package elli.procedures;

import elli.memory.Refusal;
import elli.runtime.ElliException;
import elli.sink.BusyException;
import elli.sink.PartialWriteException;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.logging.Log;

/**
 * An error as the client should see it. Neo4j passes the message of an exception with a status on
 * unchanged, and puts a Java class name in front of any other.
 */
final class ClientError extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1L;

  /** Some releases read the message as a format string, and a name may hold a percent sign. */
  private static final boolean IS_FORMATTED = isFormatted();

  private final transient Status status;

  private ClientError(Status status, String message, @Nullable Throwable cause) {
    super(IS_FORMATTED ? message.replace("%", "%%") : message, cause);
    this.status = status;
  }

  @Override
  public Status status() {
    return status;
  }

  /**
   * What to throw for a failure. Neo4j's own errors, and defects, stay as they are. What an
   * operator should know of goes to the log too, since the client may be gone.
   */
  static RuntimeException of(Throwable failure, Log log) {
    if (failure instanceof PartialWriteException) {
      log.warn("ELLI: %s", failure.getMessage());
    }
    if (failure instanceof ElliException refusal) {
      return new ClientError(statusOf(refusal), String.valueOf(refusal.getMessage()), null);
    }
    if (failure instanceof RuntimeException other) {
      return other;
    }
    log.error("ELLI: a call failed.", failure);
    if (isHeapExhausted(failure)) {
      return new ClientError(
          Status.General.MemoryPoolOutOfMemoryError,
          "The heap ran out while ELLI was running. Try again when the server is less busy, or"
              + " raise server.memory.heap.max_size.",
          failure);
    }
    String what =
        failure instanceof LinkageError
            ? "ELLI needs Neo4j 5.20 or later, and for gds.elli.* GDS 2.13 or later. If you have"
                + " those, it needs an update. This server lacks something that it uses: "
            : "The JVM ran short while ELLI was running: ";
    return new ClientError(
        Status.Procedure.ProcedureCallFailed, what + failure.getMessage(), failure);
  }

  /** The JVM throws the same error for threads, native memory and arrays beyond its limit. */
  private static boolean isHeapExhausted(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    return message.startsWith("Java heap space") || message.startsWith("GC overhead limit");
  }

  private static Status statusOf(ElliException refusal) {
    if (refusal instanceof BusyException) {
      return Status.Transaction.LockAcquisitionTimeout;
    }
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (cause instanceof ConstraintViolationException) {
        return Status.Schema.ConstraintValidationFailed;
      }
      if (cause instanceof Status.HasStatus known) {
        return known.status();
      }
    }
    return refusal instanceof Refusal memory && memory.isPassing()
        ? Status.General.MemoryPoolOutOfMemoryError
        : Status.Procedure.ProcedureCallFailed;
  }

  /**
   * Lets Neo4j wrap an error and looks at what comes out. This runs before {@link #IS_FORMATTED} is
   * set, so the error's own message is left as it is.
   */
  private static boolean isFormatted() {
    try {
      for (Method wrap :
          Class.forName("org.neo4j.procedure.impl.ProcedureCompilation").getMethods()) {
        if (wrap.getName().equals("rethrowProcedureException")) {
          Object[] arguments = new Object[wrap.getParameterCount()];
          Arrays.fill(arguments, "procedure");
          arguments[0] = new ClientError(Status.Procedure.ProcedureCallFailed, "%%", null);
          return !String.valueOf(wrap.invoke(null, arguments)).contains("%%");
        }
      }
      return false;
    } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError laterRelease) {
      return false;
    }
  }
}
