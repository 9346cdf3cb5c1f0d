package elli.config;

import elli.pipeline.Outliers;
import java.util.stream.Stream;

/** The keys that ask how sure the clusters are, beside those of {@link NodeColumn}. */
public final class CertaintyKeys {
  public static final Key<Outliers> OUTLIERS =
      Key.choice("outliers", Outliers.class, name -> name.equals("ASSIGN") ? "assign" : "setAside")
          .withDefault(Outliers.ASSIGN);

  /** The command line's, for its CSV. A stream has the columns in any case. */
  public static final Key<Boolean> INCLUDE_CONFIDENCE =
      Key.flag("includeConfidence").withDefault(false);

  private CertaintyKeys() {}

  /** Whether the call asks for confidence, memberships or outlier scores. */
  static boolean areAsked(Config config) {
    return config.get(INCLUDE_CONFIDENCE)
        || Stream.of(NodeColumn.CONFIDENCE, NodeColumn.MEMBERSHIPS, NodeColumn.OUTLIER_SCORE)
            .flatMap(column -> Stream.ofNullable(column.key()))
            .anyMatch(key -> config.find(key) instanceof String);
  }
}
