package elli.tools.bench.paper;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Writes small sets of images in the IDX format. */
public final class IdxFiles {
  private static final int SIDE = 6;

  private IdxFiles() {}

  /** Noisy images in three classes: image i has its bright band in the third {@code i % 3}. */
  public static void write(Path folder, String stem, String extension, int count)
      throws IOException {
    Random random = new Random(count);
    try (DataOutputStream images = open(folder.resolve(stem + "-images-idx3-ubyte" + extension));
        DataOutputStream labels = open(folder.resolve(stem + "-labels-idx1-ubyte" + extension))) {
      for (int header : new int[] {0x803, count, SIDE, SIDE}) {
        images.writeInt(header);
      }
      labels.writeInt(0x801);
      labels.writeInt(count);
      for (int i = 0; i < count; i++) {
        labels.write(i % 3);
        for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
          images.write(random.nextInt(100) + (pixel / (2 * SIDE) == i % 3 ? 156 : 0));
        }
      }
    }
  }

  private static DataOutputStream open(Path file) throws IOException {
    OutputStream out = Files.newOutputStream(file);
    return new DataOutputStream(file.toString().endsWith(".gz") ? new GZIPOutputStream(out) : out);
  }
}
