package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Where the members of a write were selected: in the database itself, or in a copy of it. */
public interface Origin {
  /** The database itself. */
  static Origin database(Config config) {
    List<String> given = config.get(Keys.NODE_LABELS);
    List<String> labels = given.contains(Keys.ALL) ? List.of() : given;
    return () -> labels;
  }

  /** Stored labels of which every member has one; empty if there are none such. */
  List<String> labels();

  /** By a member's id, the stored labels of which it must keep one to stay selected, if any. */
  default LongFunction<List<String>> labelsOfEach(NodeIds members, Store database, Job job) {
    return id -> labels();
  }

  /** The copy from which the run takes the stored ids that it keeps, or null if there is none. */
  default @Nullable Store copyOfIds() {
    return null;
  }

  /** What to do about nodes that were left alone. */
  default String advice() {
    return "Run the write again to take the changes in.";
  }
}
