package elli.sink;

import elli.runtime.ElliException;
import java.util.Locale;

/** A write in batches has stopped part way. The cause says why. */
public final class PartialWriteException extends ElliException {
  private static final long serialVersionUID = 1L;

  PartialWriteException(long committed, long nodes, RuntimeException cause) {
    super(
        String.format(
            Locale.ROOT,
            "The write stopped after committing %,d of %,d nodes. %s The same call completes it"
                + " once the cause is gone.",
            committed,
            nodes,
            cause.getMessage()),
        cause);
  }
}
