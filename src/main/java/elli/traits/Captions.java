package elli.traits;

import elli.runtime.Job;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names nodes by the property that suits their label, judged on a sample of each label. */
final class Captions {
  /** Tried in turn before any other. */
  private static final List<String> USUAL = List.of("name", "title", "label");

  /** Nodes that are looked at, of the members and of the connecting nodes. */
  private static final int SAMPLE = 256;

  private static final int SAMPLE_PER_LABEL = 64;
  private static final int VALUE_BYTES = 64;

  /** Of two like properties the longer says more, as a full name does beside a first name. */
  private static final double LENGTH_WORTH = 0.001;

  /** Text without two letters in a row, or a long hash, as opposed to words. */
  private static final Pattern CODE =
      Pattern.compile("(?s)(?!.*(\\p{L}\\p{L}|\\p{IsIdeographic})).*|[\\p{XDigit}-]{16,}");

  /** A property's names on the sampled nodes of one label. */
  private static final class Column {
    final Set<Integer> distinct = new HashSet<>();
    int count;
    double worth;

    /** Worth is per distinct value, since a caption should tell nodes apart. */
    void add(String name) {
      count++;
      if (distinct.add(name.hashCode())) {
        worth += 1 + LENGTH_WORTH * name.length();
      }
    }
  }

  /** The sampled nodes of one label. */
  private static final class Kind {
    final Set<Long> nodes = new HashSet<>();
    final Map<String, Column> columns = new HashMap<>();

    /** The caller's choice is final for the labels to which it applies. */
    boolean hasRequested;
  }

  private final NodeData data;
  private final List<String> requested;
  private final Set<String> excluded;
  private final Allowance allowance;
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Set<String> outsideLabels = new TreeSet<>();

  Captions(NodeData data, CaptionKeys keys, Set<String> excluded, Allowance allowance) {
    this.data = data;
    this.requested = keys.requested();
    this.excluded = excluded;
    this.allowance = allowance;
  }

  /** Looks at some of the nodes {@code [from, to)}, and at their neighbours beyond {@code to}. */
  void study(int from, int to, Job job) {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < Math.min(SAMPLE, to - from); i++) {
      job.checkStop();
      int node = to - from <= SAMPLE ? from + i : random.nextInt(from, to);
      if (!data.mayShow(node)) {
        continue;
      }
      study(node);
      Set<Long> outside = new TreeSet<>();
      data.relationships(node, SAMPLE_PER_LABEL, (type, other) -> outside.add(other));
      for (long other : outside) {
        if (other >= to && data.mayShow(other)) {
          study(other);
          data.labels(other).stream().limit(1).forEach(outsideLabels::add);
        }
      }
    }
  }

  private Kind study(long node) {
    Kind kind = kinds.computeIfAbsent(label(node), absent -> new Kind());
    if (kind.nodes.size() < SAMPLE_PER_LABEL && kind.nodes.add(node)) {
      Map<String, Object> properties = data.properties(node);
      allowance.take((long) VALUE_BYTES * (1 + properties.size()));
      kind.hasRequested |= requested.stream().anyMatch(properties::containsKey);
      properties.forEach(
          (key, value) -> {
            String name = CaptionKeys.namesAName(key) ? name(value) : null;
            if (name != null && !excluded.contains(key)) {
              kind.columns.computeIfAbsent(key, absent -> new Column()).add(name);
            }
          });
    }
    return kind;
  }

  /** Labels of the neighbours that {@link #study} met. */
  List<String> outsideLabels() {
    return List.copyOf(outsideLabels);
  }

  /** The value as a caption that nobody asked for; null if it is none, or looks like a secret. */
  private static @Nullable String name(@Nullable Object value) {
    if (!(value instanceof String || value instanceof Number)) {
      return null;
    }
    String text = Caption.shortened(value.toString(), Caption.MAX_LENGTH);
    return text.isBlank() || Secrets.looksSecret(text) ? null : text;
  }

  Caption of(long node) {
    String label = label(node);
    Kind kind = kinds.containsKey(label) ? kinds.get(label) : study(node);
    Map<String, Object> properties = data.properties(node);
    for (String key : requested) {
      Object value = properties.get(key);
      String text = value == null ? "" : Values.text(value);
      if (!text.isBlank()) {
        return new Caption(text, label, isCode(text), false);
      }
    }
    for (String key : kind.hasRequested ? List.<String>of() : keys(kind)) {
      String text = name(properties.get(key));
      if (text != null) {
        boolean isBare = !isCode(text) || USUAL.contains(key);
        return new Caption(
            isBare ? text : (label + " " + text).strip(), label, isCode(text), false);
      }
    }
    String id = " " + data.id(node);
    String noun = Caption.shortened(label, Caption.MAX_LENGTH - id.length());
    return new Caption((label.isEmpty() ? "Node" : noun) + id, label, true, true);
  }

  private static boolean isCode(String text) {
    return CODE.matcher(Caption.shortened(text, Values.MAX_TEXT)).matches();
  }

  private static List<String> keys(Kind kind) {
    return Stream.concat(
            USUAL.stream(),
            kind.columns.entrySet().stream()
                .filter(each -> 2 * each.getValue().distinct.size() > each.getValue().count)
                .sorted(
                    Comparator.<Map.Entry<String, Column>>comparingDouble(
                            each -> -each.getValue().worth)
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey))
        .toList();
  }

  private String label(long node) {
    return String.join(":", new TreeSet<>(data.labels(node)));
  }
}
