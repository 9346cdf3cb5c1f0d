package elli.config;

/**
 * A point, from whatever store.
 *
 * @param srid the code of its coordinate system
 * @param x the longitude of a geographic point, whose {@code y} is the latitude
 * @param z NaN if it has two coordinates
 */
public record Point(int srid, double x, double y, double z) {
  public static final int GEOGRAPHIC = 4326;
  public static final int CARTESIAN = 7203;
  private static final int GEOGRAPHIC_3D = 4979;

  /** Coordinates in which distances are those of the points, across the date line and poles too. */
  public double[] position() {
    if (srid != GEOGRAPHIC && srid != GEOGRAPHIC_3D) {
      return Double.isNaN(z) ? new double[] {x, y} : new double[] {x, y, z};
    }
    double longitude = Math.toRadians(x);
    double latitude = Math.toRadians(y);
    return new double[] {
      StrictMath.cos(latitude) * StrictMath.cos(longitude),
      StrictMath.cos(latitude) * StrictMath.sin(longitude),
      StrictMath.sin(latitude)
    };
  }
}
