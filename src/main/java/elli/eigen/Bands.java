package elli.eigen;

import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A square sparse matrix cut into bands of rows, which are the pieces of a parallel product.
 *
 * <p>A product waits on the few operands that are not in the cache, one after the other. So each
 * band lists those beforehand, and they can all be fetched at once. That changes no result.
 */
final class Bands {
  /** A row costs about as much as this many entries. */
  static final int ROW_COST = 4;

  /** The cost of a band: tens of microseconds, and operands that fit in the second-level cache. */
  private static final int COST = 1 << 14;

  /** What so many bands before it have read is taken to be still in the cache. */
  private static final int REMEMBERED = 3;

  /** The bands that one thread lists in a row. */
  private static final int GRAIN = 32;

  private final SparseRows matrix;
  private final int[] starts;
  private final int[][] cold;

  Bands(SparseRows matrix, Job job) {
    this.matrix = matrix;
    starts = cut(matrix.offsets());
    cold = new int[count()][];
    int[][] lastRead = new int[job.threads()][];
    job.forRanges(
        count(),
        GRAIN,
        (from, to, worker) -> {
          if (lastRead[worker] == null) {
            lastRead[worker] = new int[starts[count()]];
          }
          for (int band = from; band < to; band++) {
            cold[band] = listCold(band, lastRead[worker]);
          }
        });
  }

  private static int[] cut(int[] offsets) {
    IntStream.Builder starts = IntStream.builder().add(0);
    int n = offsets.length - 1;
    int start = 0;
    for (int row = 1; row < n; row++) {
      if (offsets[row] - offsets[start] + (long) ROW_COST * (row - start) >= COST) {
        starts.add(row);
        start = row;
      }
    }
    return starts.add(n).build().toArray();
  }

  private int[] listCold(int band, int[] lastRead) {
    int now = band + REMEMBERED + 1;
    Arrays.fill(lastRead, start(band), start(band + 1), now);
    int[] columns = matrix.columns();
    int first = matrix.offsets()[start(band)];
    int end = matrix.offsets()[start(band + 1)];
    int[] list = new int[Math.min(COST, end - first)];
    int count = 0;
    for (int entry = first; entry < end && count < list.length; entry++) {
      // Whether a column is cold cannot be predicted, so it is written either way.
      list[count] = columns[entry];
      count += Math.abs(now - lastRead[columns[entry]]) > REMEMBERED ? 1 : 0;
      lastRead[columns[entry]] = now;
    }
    return roughlySorted(list, count, lastRead.length);
  }

  /** One pass of a bucket sort, which is enough to bring together what shares a page of memory. */
  private static int[] roughlySorted(int[] list, int count, int bound) {
    int shift = Integer.SIZE - Integer.numberOfLeadingZeros(bound / Math.max(1, count));
    int[] places = new int[(bound >> shift) + 2];
    for (int i = 0; i < count; i++) {
      places[(list[i] >> shift) + 1]++;
    }
    for (int bucket = 1; bucket < places.length; bucket++) {
      places[bucket] += places[bucket - 1];
    }
    int[] sorted = new int[count];
    for (int i = 0; i < count; i++) {
      sorted[places[list[i] >> shift]++] = list[i];
    }
    return sorted;
  }

  /** The most heap that the lists take. Of some bands in a row, only one lists a column. */
  static long bytes(long rows, long entries) {
    long runs = (entries + ROW_COST * rows) / COST / GRAIN + 1;
    return Integer.BYTES * Math.min(entries, runs * (GRAIN / (REMEMBERED + 1)) * rows);
  }

  int count() {
    return starts.length - 1;
  }

  /** The band's first row; for {@link #count}, the number of rows. */
  int start(int band) {
    return starts[band];
  }

  /** The columns outside its own rows that the band reads, and those just before it did not. */
  int[] cold(int band) {
    return cold[band];
  }
}
