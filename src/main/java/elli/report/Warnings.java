package elli.report;

import elli.traits.Caption;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What the rows and the page say about clusters that deserve a second look. */
public final class Warnings {
  private static final int NAMED = 5;
  private static final String CAUSE =
      " A write to a part of the nodes, or a merge by hand, leaves several clusters under one id."
          + " To tell them apart, write all the nodes again, or select those of one write.";

  private Warnings() {}

  /** For a cluster with so many of {@link Subject#rivals}. */
  static List<String> ofRivals(int count) {
    return count == 0
        ? List.of()
        : List.of(
            String.format(
                    Locale.ROOT,
                    "This cluster has %,d flagged representatives that share an id, so it may be"
                        + " several unrelated clusters.",
                    count)
                + CAUSE);
  }

  /** For the ids of all clusters that have such. */
  static List<String> ofMixedClusters(List<Object> ids) {
    return ids.isEmpty()
        ? List.of()
        : List.of(
            (ids.size() == 1
                        ? "Cluster %s has several flagged representatives that share an id, so it"
                        : "Clusters %s have several flagged representatives that share an id, so"
                            + " each")
                    .formatted(listed(ids))
                + " may be several unrelated clusters."
                + CAUSE);
  }

  /** For the labels of nodes that are shown by their id. */
  public static List<String> ofUnnamed(Collection<String> labels) {
    List<String> named = labels.stream().filter(label -> !label.isEmpty()).toList();
    return labels.isEmpty()
        ? List.of()
        : List.of(
            ("Nodes without a name%s are shown by their id. To name them by a property, give it in"
                    + " `captionProperty`.")
                .formatted(named.isEmpty() ? "" : " (" + listed(named) + ")"));
  }

  private static String listed(List<?> items) {
    return items.stream()
            .limit(NAMED)
            .map(item -> Caption.shortened(item.toString(), Caption.MAX_LENGTH))
            .collect(Collectors.joining(", "))
        + (items.size() > NAMED ? " and " + (items.size() - NAMED) + " more" : "");
  }
}
