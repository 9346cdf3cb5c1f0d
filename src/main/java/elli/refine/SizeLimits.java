package elli.refine;

/** Hard limits on the members of each cluster. */
public record SizeLimits(int minSize, int maxSize) {
  /** Any cluster that is not empty. */
  public static final SizeLimits NONE = new SizeLimits(1, Integer.MAX_VALUE);

  public boolean allows(long size) {
    return size >= minSize && size <= maxSize;
  }

  /** The fewest clusters that hold so many members. */
  public int fewestClusters(long members) {
    return (int) ((members + maxSize - 1) / maxSize);
  }

  /** The most clusters that so many members fill. */
  public int mostClusters(long members) {
    return (int) (members / minSize);
  }
}
