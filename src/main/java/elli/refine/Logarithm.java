package elli.refine;

/**
 * A logarithm for inner loops. {@link Math#log} may differ between machines, and {@link
 * StrictMath#log} is too slow.
 */
public final class Logarithm {
  private static final double LOG_2 = 0.6931471805599453;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final int MANTISSA_BITS = 52;

  private Logarithm() {}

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
}
