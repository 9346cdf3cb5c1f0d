package elli.traits;

import java.util.function.LongConsumer;

/** Asks the host for memory in steps, as what depends on the data grows. */
final class Allowance {
  private static final int STEP_BYTES = 1 << 16;

  private final LongConsumer reserve;
  private long used;
  private long granted;

  Allowance(LongConsumer reserve) {
    this.reserve = reserve;
  }

  void take(long bytes) {
    used += bytes;
    if (used > granted) {
      long more = used - granted + STEP_BYTES;
      reserve.accept(more);
      granted += more;
    }
  }

  /** Makes bytes available to {@link #take} again. The host keeps them reserved. */
  void giveBack(long bytes) {
    used -= bytes;
  }
}
