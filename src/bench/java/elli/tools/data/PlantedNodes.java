package elli.tools.data;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/** What the nodes of some groups hold. A node's group is its number modulo {@link #GROUPS}. */
public final class PlantedNodes {
  public static final int GROUPS = 10;

  /** The keys of {@link #mixed}. */
  public static final List<String> MIXED =
      List.of(
          "spend",
          "visits",
          "age",
          "since",
          "plan",
          "city",
          "channel",
          "paperless",
          "tags",
          "home");

  private static final int WORDS_PER_TEXT = 50;
  private static final int VOCABULARY = 200_000;
  private static final int TOPIC_WORDS = 2000;
  private static final int LETTERS = 26;

  /** The share of a text's words that are its group's. */
  private static final double TOPICAL = 0.15;

  /** How often a category or a tag is typical of the group. */
  private static final double TYPICAL = 0.6;

  private PlantedNodes() {}

  /** Numbers, a date, categories, a boolean, tags and a place. None tells the group by itself. */
  public static Map<String, Object> mixed(int node) {
    SplittableRandom random = new SplittableRandom(node).split();
    int group = node % GROUPS;
    return Map.of(
        "spend", Math.exp(3 + 0.3 * group + 0.4 * random.nextGaussian()),
        "visits", Math.round(20 + 3 * (3 * group % GROUPS) + 4 * random.nextGaussian()),
        "age", Math.round(30 + 4 * (7 * group % GROUPS) + 6 * random.nextGaussian()),
        "since", LocalDate.ofEpochDay(17_000 + 200L * (group / 2) + random.nextInt(800)),
        "plan", "plan " + value(group, 4, random),
        "city", "city " + value(group, 500, random),
        "channel", "channel " + value(group, 20, random),
        "paperless", value(group, 2, random) == 0,
        "tags",
            IntStream.range(0, 3)
                .mapToObj(i -> "tag " + value(group, 100, random))
                .toArray(String[]::new),
        "home",
            Values.pointValue(
                CoordinateReferenceSystem.WGS_84,
                3 * (group % 4) + 2 * random.nextGaussian(),
                45 + 3 * (group % 3) + 2 * random.nextGaussian()));
  }

  private static int value(int group, int values, SplittableRandom random) {
    return random.nextDouble() < TYPICAL
        ? (group + GROUPS * random.nextInt(Math.max(1, values / GROUPS))) % values
        : random.nextInt(values);
  }

  /** Fifty words whose frequencies follow Zipf's law, most of them common to all groups. */
  public static String text(int node) {
    SplittableRandom random = new SplittableRandom(~node).split();
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < WORDS_PER_TEXT; i++) {
      text.add(
          word(
              random.nextDouble() < TOPICAL
                  ? VOCABULARY + GROUPS * zipf(TOPIC_WORDS, random) + node % GROUPS
                  : zipf(VOCABULARY, random)));
    }
    return text.toString();
  }

  private static int zipf(int count, SplittableRandom random) {
    return (int) Math.pow(count, random.nextDouble());
  }

  private static String word(int number) {
    StringBuilder word = new StringBuilder("w");
    for (int rest = number; rest > 0; rest /= LETTERS) {
      word.append((char) ('a' + rest % LETTERS));
    }
    return word.toString();
  }
}
