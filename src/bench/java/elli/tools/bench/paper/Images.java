package elli.tools.bench.paper;

import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchOptions;
import elli.runtime.ElliException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Labelled images from IDX files, the format of MNIST, EMNIST and Fashion-MNIST.
 *
 * @param pixels each image's grey levels, from 0 to 255
 */
public record Images(float[][] pixels, int[] labels) {
  /** Where Debian's {@code dataset-fashion-mnist} installs its files. */
  public static final String FASHION_MNIST = "/usr/share/datasets/fashion-mnist";

  private static final int UNSIGNED_BYTES = 0x800;

  /** Reads every {@code *images*idx3*} file of a folder, gzipped or not, with its labels. */
  public static Images read(Path folder) {
    return read(folder, "");
  }

  /** The same for the files whose names start with {@code prefix}. Training images come first. */
  public static Images read(Path folder, String prefix) {
    List<float[]> pixels = new ArrayList<>();
    List<float[]> labels = new ArrayList<>();
    for (Path file : imageFiles(folder, prefix)) {
      String name = plainName(file).replace("images", "labels").replace("idx3", "idx1");
      Path plain = folder.resolve(name);
      pixels.addAll(items(file, 3));
      labels.addAll(items(Files.isRegularFile(plain) ? plain : folder.resolve(name + ".gz"), 1));
      if (pixels.size() != labels.size()) {
        throw new ElliException(file + " does not have one label for each image in " + name + ".");
      }
      if (pixels.stream().anyMatch(image -> image.length != pixels.get(0).length)) {
        throw new ElliException(file + " has images of another size than the files before it.");
      }
    }
    if (pixels.isEmpty()) {
      throw new ElliException(
          "Found no images in "
              + folder.resolve(prefix + "*images-idx3-ubyte[.gz]")
              + ". Name a folder of IDX files, or install Debian's dataset-fashion-mnist.");
    }
    return new Images(
        pixels.toArray(float[][]::new), labels.stream().mapToInt(item -> (int) item[0]).toArray());
  }

  /** The first {@code count} images, or all if there are fewer. */
  public Images first(int count) {
    int kept = Math.min(count, labels.length);
    return new Images(Arrays.copyOf(pixels, kept), Arrays.copyOf(labels, kept));
  }

  /** Writes every grey level as a byte, image after image. */
  public void writeLevels(OutputStream out) throws IOException {
    for (float[] image : pixels) {
      byte[] levels = new byte[image.length];
      for (int at = 0; at < levels.length; at++) {
        levels[at] = (byte) (int) image[at];
      }
      out.write(levels);
    }
  }

  /** Each image at unit length. */
  public float[][] unitVectors() {
    return Arrays.stream(pixels)
        .map(image -> IntStream.range(0, image.length).mapToDouble(at -> image[at]).toArray())
        .map(NearestNeighbors::toUnit)
        .toArray(float[][]::new);
  }

  public int classCount() {
    return (int) Arrays.stream(labels).distinct().count();
  }

  private static List<Path> imageFiles(Path folder, String prefix) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> plainName(file).startsWith(prefix))
          .filter(file -> plainName(file).matches(".*images.idx3.ubyte"))
          // A file that lies there both packed and unpacked counts once.
          .filter(file -> !isPacked(file) || !Files.isRegularFile(folder.resolve(plainName(file))))
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (IOException e) {
      throw new ElliException("Cannot list " + folder + ": " + e, e);
    }
  }

  private static boolean isPacked(Path file) {
    return file.toString().endsWith(".gz");
  }

  private static String plainName(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.gz$", "");
  }

  /**
   * The items of an array of unsigned bytes with this many axes, the first of which counts them.
   */
  private static List<float[]> items(Path file, int axes) {
    try (InputStream raw = Files.newInputStream(file);
        DataInputStream in =
            new DataInputStream(
                new BufferedInputStream(isPacked(file) ? new GZIPInputStream(raw) : raw))) {
      boolean known = in.readInt() == UNSIGNED_BYTES + axes;
      int count = in.readInt();
      long size = axes == 1 ? 1 : (long) in.readInt() * in.readInt();
      if (!known || count < 0 || size < 1 || size > SearchOptions.MAX_DIMENSIONS) {
        throw new ElliException(file + " is not an IDX file of bytes with " + axes + " axes.");
      }
      List<float[]> items = new ArrayList<>();
      byte[] bytes = new byte[(int) size];
      for (int i = 0; i < count; i++) {
        in.readFully(bytes);
        float[] item = new float[bytes.length];
        for (int at = 0; at < item.length; at++) {
          item[at] = Byte.toUnsignedInt(bytes[at]);
        }
        items.add(item);
      }
      return items;
    } catch (EOFException e) {
      throw new ElliException(file + " ends early. Fetch it again.", e);
    } catch (IOException e) {
      throw new ElliException("Cannot read " + file + ": " + e, e);
    }
  }
}
