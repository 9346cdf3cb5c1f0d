package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Works on parts of a level, each as if there were no others. */
public final class Parts {
  private Parts() {}

  /** The results in the order of the parts. A large part gets all threads, and the others one. */
  public static <T> List<T> map(
      Level level, List<Subset> parts, Job job, BiFunction<Subset, Level, T> work) {
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(parts.size(), null));
    // The largest go first, so that the threads end together.
    int[] order = Groups.byFalling(parts.stream().mapToDouble(Subset::size).toArray());
    Job.Task task =
        (rank, worker) -> {
          Subset part = parts.get(order[rank]);
          results.set(order[rank], work.apply(part, level.restrict(part, job)));
        };
    int large = 0;
    while (large < order.length && parts.get(order[large]).size() > level.nodeCount() / 2) {
      task.run(large++, 0);
    }
    int first = large;
    job.forEach(order.length - first, (rank, worker) -> task.run(first + rank, worker));
    return results.stream().<T>map(Objects::requireNonNull).toList();
  }
}
