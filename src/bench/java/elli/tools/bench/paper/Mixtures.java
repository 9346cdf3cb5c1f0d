package elli.tools.bench.paper;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Generated pixels of a spectral image: noisy convex combinations of a few smooth spectra. */
record Mixtures(double[][] endmembers, double[][] pixels) {
  static final int ENDMEMBERS = 5;

  private static final int BANDS = 200;
  private static final int BUMPS = 6;

  /**
   * Draws a scene.
   *
   * @param purity a pixel's shares are uniform numbers to this power, scaled to add up to 1
   * @param decibels the ratio of the signal's power to that of the white noise
   */
  static Mixtures draw(int count, double purity, double decibels, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] endmembers = new double[ENDMEMBERS][];
    Arrays.setAll(endmembers, i -> spectrum(random));
    double[][] pixels = new double[count][];
    Arrays.setAll(pixels, i -> mixture(endmembers, purity, random));
    double power =
        Arrays.stream(pixels)
            .flatMapToDouble(DoubleStream::of)
            .map(x -> x * x)
            .average()
            .orElseThrow();
    double noise = Math.sqrt(power * StrictMath.pow(10, -decibels / 10));
    for (double[] pixel : pixels) {
      Arrays.setAll(pixel, band -> pixel[band] + noise * random.nextGaussian());
    }
    return new Mixtures(endmembers, pixels);
  }

  private static double[] spectrum(SplittableRandom random) {
    double[] spectrum = new double[BANDS];
    Arrays.fill(spectrum, 0.1);
    for (int bump = 0; bump < BUMPS; bump++) {
      double height = random.nextDouble(0.4);
      double centre = random.nextDouble(BANDS);
      double width = random.nextDouble(10, 50);
      Arrays.setAll(
          spectrum,
          band ->
              spectrum[band]
                  + height * StrictMath.exp(-(band - centre) * (band - centre) / (width * width)));
    }
    return spectrum;
  }

  private static double[] mixture(double[][] endmembers, double purity, SplittableRandom random) {
    double[] shares = new double[endmembers.length];
    Arrays.setAll(shares, i -> StrictMath.pow(1 - random.nextDouble(), purity));
    double total = Arrays.stream(shares).sum();
    double[] pixel = new double[BANDS];
    for (int i = 0; i < shares.length; i++) {
      for (int band = 0; band < BANDS; band++) {
        pixel[band] += shares[i] / total * endmembers[i][band];
      }
    }
    return pixel;
  }
}
