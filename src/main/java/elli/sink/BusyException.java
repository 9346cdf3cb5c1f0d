package elli.sink;

import elli.runtime.ElliException;
import java.time.Duration;

/** A write has given up waiting for another. The same call may succeed later. */
public final class BusyException extends ElliException {
  private static final long serialVersionUID = 1L;

  BusyException(Duration waited) {
    super(
        ("Another write to the same property and nodes has not ended after %s seconds, so nothing"
                + " was written. Call again once it has. SHOW TRANSACTIONS YIELD * lists it, with"
                + " %s in its metaData.")
            .formatted(waited.toSeconds(), Claim.METADATA));
  }
}
