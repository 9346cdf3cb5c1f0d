package elli.tools.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.runtime.ElliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImagesTest {
  @TempDir private Path folder;

  @Test
  void readsPackedAndPlainFilesOnceEachWithTrainingImagesFirst() throws IOException {
    IdxFiles.write(folder, "t10k", ".gz", 2);
    IdxFiles.write(folder, "train", ".gz", 4);
    IdxFiles.write(folder, "train", "", 4);
    Images images = Images.read(folder);
    assertThat(images.labels()).containsExactly(0, 1, 2, 0, 0, 1);
    assertThat(images.pixels()).hasDimensions(6, 36);
    assertThat(images.pixels()[0][0]).isBetween(156f, 255f);
    assertThat(Images.read(folder, "t10k").labels()).containsExactly(0, 1);
  }

  @Test
  void refusesAFolderWithoutImages() {
    assertRefusal(folder, "Found no images");
    assertRefusal(folder.resolve("absent"), "Found no images");
  }

  @Test
  void refusesDamagedFilesByName() throws IOException {
    Path images = folder.resolve("a-images-idx3-ubyte");
    Path labels = folder.resolve("a-labels-idx1-ubyte");
    IdxFiles.write(folder, "a", "", 5);
    Path five = Files.move(labels, folder.resolve("five"));
    assertRefusal(folder, "a-labels-idx1-ubyte");
    IdxFiles.write(folder, "a", "", 6);
    Files.move(five, labels, StandardCopyOption.REPLACE_EXISTING);
    assertRefusal(folder, "one label for each image");
    Files.write(images, Arrays.copyOf(Files.readAllBytes(images), 100));
    assertRefusal(folder, "a-images-idx3-ubyte ends early");
    Files.writeString(images, "<html>Not found</html>");
    assertRefusal(folder, "not an IDX file");
  }

  private static void assertRefusal(Path folder, String message) {
    assertThatThrownBy(() -> Images.read(folder))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining(message);
  }
}
