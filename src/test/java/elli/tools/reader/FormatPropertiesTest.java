package elli.tools.reader;

import static elli.tools.reader.Reading.edges;
import static elli.tools.reader.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import elli.tools.reader.Exported.Export;
import elli.tools.reader.Written.Style;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FormatPropertiesTest {
  private static final int GRAPHS = Integer.getInteger("elli.graphs", 40);

  /** Far above what a file of some kilobytes needs, and far below a size that it may declare. */
  private static final long MOST_BYTES = 200L << 20;

  private static final List<String> INSERTIONS =
      List.of(
          "\n",
          "\"",
          ",",
          " ",
          "-",
          "0",
          "2000000000",
          "99999999999999999999",
          "1e999",
          "[",
          "]",
          "{",
          "<",
          "&",
          "#",
          "%",
          "*",
          "\0",
          "é",
          "[".repeat(5000),
          "1,000".repeat(1000));

  @ParameterizedTest
  @EnumSource
  void readsBackWhatWasWritten(Style style) {
    for (int seed = 0; seed < GRAPHS; seed++) {
      Random random = new Random(31L * seed + style.ordinal());
      Written graph = Written.random(random);
      String text = graph.text(style).replace("\n", pick(random, List.of("\n", "\r\n", "\r")));
      Charset encoding = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "windows-1252")));
      try {
        assertThat(edges(read(text.getBytes(encoding))))
            .as(text)
            .containsExactlyInAnyOrderElementsOf(graph.expected(style));
      } catch (FileException refused) {
        fail(text, refused);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsBackAPropertyGraphInOneOrderWhateverThatOfItsRows(Export export, @TempDir Path folder)
      throws IOException {
    for (int seed = 0; seed < GRAPHS / 2; seed++) {
      Random random = new Random(31L * seed + export.ordinal());
      Exported graph = Exported.random(random);
      Set<List<String>> orders = new HashSet<>();
      for (int copy = 0; copy < 2; copy++) {
        Path place =
            graph
                .shuffled(random)
                .save(export, Files.createDirectory(folder.resolve(seed + "-" + copy)));
        FileGraph read = GraphReader.read(List.of(place), new ReadOptions());
        assertThat(Exported.facts(read))
            .as("seed %d", seed)
            .containsExactlyInAnyOrderElementsOf(graph.facts(export));
        orders.add(IntStream.of(read.order()).mapToObj(read.names()::get).toList());
      }
      assertThat(orders).hasSize(1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMutatedFileGivesAGraphOrAClearError(Style style) {
    checkMutations(style.ordinal(), random -> Written.random(random).text(style));
  }

  @ParameterizedTest
  @EnumSource
  void aMutatedExportGivesAGraphOrAClearError(Export export) {
    checkMutations(export.ordinal(), random -> Exported.random(random).text(export));
  }

  private static void checkMutations(int salt, Function<Random, String> texts) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int refusals = 0;
    for (int seed = 0; seed < 4 * GRAPHS; seed++) {
      Random random = new Random(31L * seed + salt);
      String text = mutated(texts.apply(random), random);
      long before = thread.getCurrentThreadAllocatedBytes();
      try {
        FileGraph list = read(text.getBytes(UTF_8));
        assertThat(IntStream.concat(IntStream.of(list.sources()), IntStream.of(list.targets())))
            .allMatch(node -> node >= 0 && node < list.names().size());
        assertThat(list.edgeCount() + list.properties().size()).as(text).isPositive();
        double[] weights = list.weights();
        if (weights != null) {
          assertThat(weights).hasSize(list.edgeCount());
        }
      } catch (FileException refused) {
        refusals++;
        assertThat(refused.getMessage())
            .startsWith("edges.csv")
            .hasSizeLessThan(600)
            .doesNotContain("Exception");
      } catch (RuntimeException | StackOverflowError crash) {
        fail(text, crash);
      }
      assertThat(thread.getCurrentThreadAllocatedBytes() - before).as(text).isLessThan(MOST_BYTES);
    }
    assertThat(refusals).as("the mutations reach the checks").isPositive();
  }

  private static String mutated(String text, Random random) {
    StringBuilder result = new StringBuilder(text);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      // Sizes and headers stand at the top, so that half of the changes go there.
      int reach = random.nextBoolean() ? result.length() : Math.min(result.length(), 70);
      int from = random.nextInt(reach + 1);
      int to = Math.min(result.length(), from + random.nextInt(12));
      switch (random.nextInt(5)) {
        case 0 -> result.setLength(from);
        case 1 -> result.delete(from, to);
        case 2 -> result.insert(random.nextInt(result.length() + 1), result.substring(from, to));
        case 3 -> result.replace(from, to, pick(random, INSERTIONS));
        default -> result.insert(from, pick(random, INSERTIONS));
      }
    }
    return result.toString();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
