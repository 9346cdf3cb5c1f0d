package elli.report;

import elli.traits.Caption;
import java.util.function.LongConsumer;

/** Reserves the memory that texts from the graph take on their way into a page. */
record Texts(LongConsumer reserve) {
  /** A character as a string, in a growing buffer and in the page, at two bytes each time. */
  private static final int CHARACTER_BYTES = 10;

  String whole(String text) {
    reserve.accept((long) CHARACTER_BYTES * text.length());
    return text;
  }

  /** The value as text, no longer than a caption. */
  String shortened(Object value) {
    return whole(Caption.shortened(value.toString(), Caption.MAX_LENGTH));
  }
}
