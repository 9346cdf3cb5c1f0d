package elli.gds;

import elli.config.Key;
import java.util.List;
import java.util.Locale;

/** The forms that a {@code gds.elli} call takes, which GDS calls execution modes. */
enum Form {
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
