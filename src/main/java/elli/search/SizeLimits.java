package elli.search;

import java.util.Arrays;

/** Hard limits on the size of each cluster. */
public record SizeLimits(int minSize, int maxSize) {
  /** Any cluster that is not empty. */
  public static final SizeLimits NONE = new SizeLimits(1, Integer.MAX_VALUE);

  public boolean allows(double size) {
    return size >= minSize && size <= maxSize;
  }

  public boolean allowsAll(double[] sizes) {
    return Arrays.stream(sizes).allMatch(this::allows);
  }

  /** By how much a size misses the limits. */
  double excess(double size) {
    return Math.max(0, Math.max(size - maxSize, minSize - size));
  }

  public boolean hasCap() {
    return maxSize < Integer.MAX_VALUE;
  }

  public SizeLimits withoutCap() {
    return new SizeLimits(minSize, Integer.MAX_VALUE);
  }

  /** These limits with a lower bound of at least this. */
  public SizeLimits atLeast(double size) {
    return new SizeLimits(Math.max(minSize, (int) Math.ceil(size)), maxSize);
  }

  SizeLimits widened(int slack) {
    return new SizeLimits(
        Math.max(1, minSize - slack), (int) Math.min(Integer.MAX_VALUE, (long) maxSize + slack));
  }

  /** The fewest clusters that hold so many members. */
  public int fewestClusters(double members) {
    return (int) Math.ceil(members / maxSize);
  }

  /** The most clusters that so many members fill. */
  public int mostClusters(double members) {
    return (int) (members / minSize);
  }
}
