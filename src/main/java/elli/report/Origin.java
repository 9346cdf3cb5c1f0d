package elli.report;

import elli.config.Config;
import elli.config.Keys;
import elli.pipeline.Clustering;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where the clusters of a page come from.
 *
 * @param found the run's result, if it has just found them
 * @param fileNames what a file calls its nodes; null for a database
 */
public record Origin(@Nullable Clustering found, @Nullable IntFunction<String> fileNames) {
  /** A property in a database. */
  public static final Origin STORED = new Origin(null, null);

  /** A database's page is often sent on, so it lists the members only on request. */
  boolean listsMembers(Config config) {
    return config.has(ReportKeys.LIST_MEMBERS)
        ? config.get(ReportKeys.LIST_MEMBERS)
        : fileNames != null;
  }

  /** Whether a query can fetch the clusters. */
  boolean isInDatabase(Config config) {
    return found == null || config.has(Keys.WRITE_PROPERTY);
  }
}
