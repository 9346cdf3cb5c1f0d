package elli.memory;

import java.util.List;
import java.util.Locale;

/** Amounts of memory in words. */
public final class Bytes {
  private static final List<String> UNITS = List.of("Bytes", "KiB", "MiB", "GiB", "TiB", "PiB");
  private static final int STEP = 1024;

  private Bytes() {}

  /** As in GDS, in the largest unit that leaves two digits or more: "1536 MiB", "12 GiB". */
  public static String format(long bytes) {
    long amount = bytes;
    int unit = 0;
    while (amount >= 10 * STEP && unit < UNITS.size() - 1) {
      amount /= STEP;
      unit++;
    }
    return String.format(Locale.ROOT, "%d %s", amount, UNITS.get(unit));
  }

  public static double parse(String amount, String unit) {
    return Double.parseDouble(amount.replace(',', '.'))
        * Math.pow(STEP, Math.max(0, UNITS.indexOf(unit)));
  }
}
