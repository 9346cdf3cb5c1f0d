package elli.search;

/**
 * The arithmetic of inner loops, with the same bits on every machine. {@link Math#log} may differ
 * between machines, and {@link StrictMath#log} and a library's gamma function take several times as
 * long as the rest of a move.
 */
public final class Nats {
  public static final double LOG_2 = 0.6931471805599453;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final int MANTISSA_BITS = 52;

  private Nats() {}

  /** The natural logarithm of a positive number, to 1e-14. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_HALF_BITS) >> MANTISSA_BITS;
    double mantissa = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
    // log m = 2·artanh s, and |s| < 0.172.
    double s = (mantissa - 1) / (mantissa + 1);
    double s2 = s * s;
    double s4 = s2 * s2;
    double low = 2 + s2 * (2.0 / 3) + s4 * (2.0 / 5 + s2 * (2.0 / 7));
    double high = 2.0 / 9 + s2 * (2.0 / 11) + s4 * (2.0 / 13 + s2 * (2.0 / 15));
    return exponent * LOG_2 + s * (low + s4 * s4 * high);
  }

  /** {@code log(1 + x)}, which stays positive for a tiny x. */
  public static double log1p(double x) {
    return x < 1e-8 ? x : log(1 + x);
  }

  /** {@code x log x}; 0 where rounding has left x at 0 or below. */
  public static double xLogX(double x) {
    return x > Double.MIN_NORMAL ? x * log(x) : 0;
  }

  /**
   * The logarithm of {@code base (base + 1) … (base + count - 1)}, for any count from 0 up. The
   * factors after the first are integrated, which errs by under 0.1.
   */
  public static double logRising(double base, double count) {
    return count <= 1
        ? count * log(base)
        : log(base) + xLogX(base + count - 0.5) - xLogX(base + 0.5) - (count - 1);
  }
}
