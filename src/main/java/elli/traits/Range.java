package elli.traits;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;

/**
 * The numbers from {@code low} to {@code high}, both included.
 *
 * @param isDays whether they stand for dates, as days since 1970
 */
record Range(double low, double high, boolean isDays) {
  boolean isPoint() {
    return low == high;
  }

  boolean contains(double number) {
    return low <= number && number <= high;
  }

  boolean overlaps(Range other) {
    return low <= other.high && other.low <= high;
  }

  /**
   * Widened until fractional or long ends have no more digits than the width makes worth reading.
   */
  Range rounded() {
    if (isPoint() || (low == Math.rint(low) && high == Math.rint(high) && !hasSecretEnd())) {
      return this;
    }
    int digits = 1 - (int) Math.floor(StrictMath.log10(high - low));
    return new Range(
        BigDecimal.valueOf(low).setScale(digits, RoundingMode.FLOOR).doubleValue(),
        BigDecimal.valueOf(high).setScale(digits, RoundingMode.CEILING).doubleValue(),
        isDays);
  }

  boolean hasSecretEnd() {
    return !isDays && (Secrets.looksSecret(low) || Secrets.looksSecret(high));
  }

  /** A single number as itself, and anything else as text. */
  Object value() {
    if (!isPoint()) {
      return text(low) + " to " + text(high);
    }
    if (isDays) {
      return text(low);
    }
    return low == Math.rint(low) ? (Object) (long) low : (Object) low;
  }

  private String text(double number) {
    return isDays
        ? LocalDate.ofEpochDay((long) number).toString()
        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
