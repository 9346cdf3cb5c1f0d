package elli.traits;

import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Names nodes by the property that suits their label, judged on a sample of each label. */
final class Captions {
  /** Tried in turn before any other. */
  private static final List<String> USUAL = List.of("name", "title", "label");

  /** Nodes that are looked at, of the members and of the connecting nodes. */
  private static final int SAMPLE = 256;

  private static final int SAMPLE_PER_LABEL = 64;
  private static final int VALUE_BYTES = 64;

  /**
   * Of two like properties the longer says more, as an airport's full name does beside its city.
   */
  private static final double LENGTH_WORTH = 0.01;

  private static final Pattern NAME = Pattern.compile("(?i).*(name|title|caption|headline)");

  /** Text without two letters in a row, or a long hash, as opposed to words. */
  private static final Pattern CODE =
      Pattern.compile("(?s)(?!.*(\\p{L}\\p{L}|\\p{IsIdeographic})).*|[\\p{XDigit}-]{16,}");

  /** A property's values on the sampled nodes of one label. */
  private static final class Column {
    final Set<Integer> distinct = new HashSet<>();
    int count;
    double worth;

    /** Worth is per distinct value, since a caption should tell nodes apart. */
    void add(String key, Object value) {
      count++;
      double own = distinct.add(value.hashCode()) ? worth(key, value) : 0;
      worth +=
          own == 0 ? 0 : own + LENGTH_WORTH * Math.min(value.toString().length(), Values.MAX_TEXT);
    }
  }

  /** The sampled nodes of one label. */
  private static final class Kind {
    final Set<Long> nodes = new HashSet<>();
    final Map<String, Column> columns = new HashMap<>();
  }

  private final NodeData data;
  private final List<String> requested;
  private final Set<String> excluded;
  private final Allowance allowance;
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Set<String> outsideLabels = new TreeSet<>();

  Captions(NodeData data, List<String> requested, Set<String> excluded, Allowance allowance) {
    this.data = data;
    this.requested = requested;
    this.excluded = excluded;
    this.allowance = allowance;
  }

  /** Looks at some of the nodes {@code [from, to)}, and at their neighbours beyond {@code to}. */
  void study(int from, int to, Job job) {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < Math.min(SAMPLE, to - from); i++) {
      job.checkStop();
      int node = to - from <= SAMPLE ? from + i : random.nextInt(from, to);
      study(node);
      Set<Long> outside = new TreeSet<>();
      data.relationships(node, SAMPLE_PER_LABEL, (type, other) -> outside.add(other));
      for (long other : outside) {
        if (other >= to) {
          study(other);
          data.labels(other).stream().limit(1).forEach(outsideLabels::add);
        }
      }
    }
  }

  private void study(long node) {
    Kind kind = kinds.computeIfAbsent(label(node), absent -> new Kind());
    if (kind.nodes.size() < SAMPLE_PER_LABEL && kind.nodes.add(node)) {
      Map<String, Object> properties = data.properties(node);
      allowance.take((long) VALUE_BYTES * (1 + properties.size()));
      properties.forEach(
          (key, value) -> kind.columns.computeIfAbsent(key, no -> new Column()).add(key, value));
    }
  }

  /** Labels of the neighbours that {@link #study} met. */
  List<String> outsideLabels() {
    return List.copyOf(outsideLabels);
  }

  /** Names outrank other words, those outrank codes and prose, and the rest is worth nothing. */
  private static double worth(String key, Object value) {
    boolean isCounter = value instanceof Long || value instanceof Integer;
    if (!(value instanceof String || isCounter) || Values.namesASecret(key)) {
      return 0;
    }
    String text = value.toString();
    if (text.length() > Values.MAX_TEXT) {
      return text.indexOf(' ') < 0 ? 0 : NAME.matcher(key).matches() ? 16 : 3;
    }
    if (NAME.matcher(key).matches()) {
      return 16;
    }
    if (CODE.matcher(text).matches()) {
      return Values.namesAnIdentifier(key) ? 2 : 1;
    }
    boolean isAddress = text.contains("://") || text.contains("@");
    return isAddress
        ? 2
        : key.equals("id") ? 8 : text.equals(text.toUpperCase(Locale.ROOT)) ? 4 : 6;
  }

  Caption of(long node) {
    String label = label(node);
    if (!kinds.containsKey(label)) {
      study(node);
    }
    Map<String, Object> properties = data.properties(node);
    for (String key : keys(kinds.getOrDefault(label, new Kind()))) {
      Object value = properties.get(key);
      String text = value == null ? "" : Values.text(value);
      if (!text.isBlank()) {
        boolean isCode = CODE.matcher(Caption.shortened(text, Values.MAX_TEXT)).matches();
        boolean isBare =
            !isCode || requested.contains(key) || USUAL.contains(key) || key.equals("id");
        return new Caption(isBare ? text : (label + " " + text).strip(), label, isCode);
      }
    }
    return new Caption("Node " + data.id(node), label, true);
  }

  /** The caller's choice is final for the labels to which it applies. */
  private List<String> keys(Kind kind) {
    List<String> keys = new ArrayList<>(requested);
    if (requested.stream().noneMatch(kind.columns::containsKey)) {
      keys.addAll(USUAL);
      kind.columns.entrySet().stream()
          .filter(each -> each.getValue().worth > 0 && !excluded.contains(each.getKey()))
          .filter(each -> 2 * each.getValue().distinct.size() > each.getValue().count)
          .sorted(
              Comparator.<Map.Entry<String, Column>>comparingDouble(each -> -each.getValue().worth)
                  .thenComparing(Map.Entry::getKey))
          .forEach(each -> keys.add(each.getKey()));
    }
    return keys;
  }

  private String label(long node) {
    return String.join(":", new TreeSet<>(data.labels(node)));
  }
}
