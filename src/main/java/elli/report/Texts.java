package elli.report;

import elli.traits.Caption;
import java.util.function.LongConsumer;

/** Reserves the memory that texts and figures take on their way into a page. */
final class Texts {
  /** A character as a string, in a growing buffer and in the page, at two bytes each time. */
  private static final int CHARACTER_BYTES = 10;

  /** Each request looks at the whole heap, and a page has thousands of short texts. */
  private static final long LEAST_REQUEST = 1 << 15;

  private final LongConsumer host;
  private long unused;

  Texts(LongConsumer host) {
    this.host = host;
  }

  String whole(String text) {
    reserve((long) CHARACTER_BYTES * text.length());
    return text;
  }

  void reserve(long bytes) {
    unused -= bytes;
    if (unused < 0) {
      long more = Math.max(LEAST_REQUEST, -unused);
      host.accept(more);
      unused += more;
    }
  }

  /** The value as text, no longer than a caption. */
  String shortened(Object value) {
    return whole(Caption.shortened(value.toString(), Caption.MAX_LENGTH));
  }
}
