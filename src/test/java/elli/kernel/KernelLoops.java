package elli.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;

/** Every loop of a kernel on small fixed inputs, and a program that reports on the best kernel. */
final class KernelLoops {
  private static final int ROWS = 48;
  private static final int COLUMNS = SimilarityKernel.COLUMN_STEP;

  /** Enough for the JIT to compile a method in full. */
  private static final int CALLS = 20_000;

  private final Random random = new Random(1);
  private final float[] next = floats(Panel.floatIndex(ROWS));
  private final double[] product = new double[Panel.doubleIndex(ROWS)];
  private final double[] sum = product.clone();
  private final double[] wide = product.clone();
  private final double[] gram = new double[Panel.WIDTH * Panel.WIDTH];
  private final float[][] similarities = new float[SimilarityKernel.ROW_STEP][COLUMNS];
  private final int[] skipped = new int[1];
  private final Map<String, Runnable> loops = new TreeMap<>();

  KernelLoops(Kernel kernel) {
    addPanelLoops(kernel);
    addSimilarityLoops(SimilarityKernel.matching(kernel));
  }

  private void addPanelLoops(Kernel kernel) {
    int[] offsets = IntStream.rangeClosed(0, ROWS).map(row -> row * row / 8).toArray();
    int entries = offsets[ROWS];
    int[] columns = random.ints(entries, 0, ROWS).toArray();
    SparseRows matrix = new SparseRows(offsets, columns, floats(entries), floats(entries));
    Recurrence with = new Recurrence(1.7f, -0.3f, -1, floats(Panel.WIDTH));
    float[] z = floats(next.length);
    float[] source = floats(next.length);
    double[] x = random.doubles(product.length).toArray();
    double[] tile = random.doubles(gram.length).toArray();
    loops.put("step", () -> kernel.step(matrix, with, z, source, next, 1, ROWS - 1));
    loops.put("multiply", () -> kernel.multiply(matrix, x, product, 1, ROWS - 1));
    loops.put("addGram", () -> kernel.addGram(x, x, gram, 0, ROWS));
    loops.put("addProduct", () -> kernel.addProduct(x, tile, sum, 0, 0, ROWS));
    loops.put("widen", () -> kernel.widen(z, 0, wide, 0, ROWS));
  }

  private void addSimilarityLoops(SimilarityKernel kernel) {
    float[][] rows =
        Stream.generate(() -> floats(ROWS)).limit(similarities.length).toArray(float[][]::new);
    float[][] columns = kernel.newColumns(COLUMNS, ROWS);
    for (int first = 0; first < COLUMNS; first += 4) {
      kernel.setColumns(columns, first, floats(ROWS), floats(ROWS), floats(ROWS), floats(ROWS));
    }
    float[] low = floats(COLUMNS);
    float[] floors = new float[COLUMNS];
    Arrays.fill(floors, 1);
    loops.put(
        "addProducts", () -> kernel.addProducts(rows, columns, 0, ROWS, similarities, 0, COLUMNS));
    loops.put(
        "subtractDistances",
        () -> kernel.subtractDistances(rows, columns, 0, ROWS, similarities, 0, COLUMNS));
    loops.put("skip", () -> skipped[0] = kernel.skip(low, 1, floors, 0, COLUMNS));
  }

  private float[] floats(int length) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = random.nextFloat() - 0.5f;
    }
    return values;
  }

  /** A hash of what one run of each loop leaves. */
  int bits() {
    loops.values().forEach(Runnable::run);
    return Arrays.deepHashCode(
        new Object[] {next, product, sum, wide, gram, similarities, skipped});
  }

  /** The loops that still make an object for each call once they are compiled. */
  private List<String> boxing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return loops.keySet().stream()
        .filter(
            name -> {
              repeat(loops.get(name));
              long before = threads.getCurrentThreadAllocatedBytes();
              repeat(loops.get(name));
              return threads.getCurrentThreadAllocatedBytes() - before > 16L * CALLS;
            })
        .toList();
  }

  private static void repeat(Runnable loop) {
    for (int call = 0; call < CALLS; call++) {
      loop.run();
    }
  }

  /** As another library in the same JVM might. */
  private static void useOtherWidths() {
    float[] floats = new float[Panel.WIDTH];
    double[] doubles = new double[Panel.WIDTH];
    for (VectorShape shape : List.of(VectorShape.S_64_BIT, VectorShape.S_128_BIT)) {
      FloatVector x = FloatVector.fromArray(shape.withLanes(float.class), floats, 0);
      x.add(x.mul(2)).sub(x).intoArray(floats, x.lt(0).and(x.lt(x)).allTrue() ? 1 : 0);
      DoubleVector y = (DoubleVector) x.convert(VectorOperators.F2D, 0);
      y.add(y.mul(2)).intoArray(doubles, 0);
    }
  }

  public static void main(String[] arguments) {
    KernelLoops best = new KernelLoops(Kernels.best());
    if (arguments[0].equals("bits")) {
      System.out.println(Kernels.best().name() + " " + best.bits());
    } else {
      repeat(KernelLoops::useOtherWidths);
      System.out.println(Kernels.best().name() + " boxes in " + best.boxing());
    }
  }
}
