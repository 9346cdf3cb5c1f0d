package elli.gds;

import elli.config.Key;
import java.util.List;
import java.util.Locale;

/** What a {@code gds.elli} call does with its result. */
enum ExecutionMode {
  STREAM,
  STATS,
  WRITE,
  MUTATE,
  SPECTRUM;

  List<Key<?>> keys() {
    return switch (this) {
      case STREAM -> GdsKeys.STREAM;
      case STATS -> GdsKeys.STATS;
      case WRITE -> GdsKeys.WRITE;
      case MUTATE -> GdsKeys.MUTATE;
      case SPECTRUM -> GdsKeys.SPECTRUM;
    };
  }

  /** The nearest procedure that needs no GDS. */
  String storedProcedure() {
    return "elli." + (this == MUTATE ? WRITE : this).name().toLowerCase(Locale.ROOT);
  }
}
