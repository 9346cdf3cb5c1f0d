package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The borders that each of several graphs on the same members draws by itself. Together, the
 * densest graph would hide those of the others.
 */
final class Crossing {
  private Crossing() {}

  /** The cells between all those borders; null unless the level is several graphs. */
  static int @Nullable [] cells(Level level, Job job) {
    List<Term> graphs = level.terms().stream().filter(term -> term.links() != null).toList();
    if (!level.isGraph() || graphs.size() < 2) {
      return null;
    }
    int[] cells = new int[level.nodeCount()];
    for (Term term : graphs) {
      Rows links = Objects.requireNonNull(term.links());
      Subset touched = Subset.of(cells.length, member -> links.length(member) > 0);
      Level own = Level.of(List.of(term.alone()), links, level.sizes()).restrict(touched, job);
      int[] labels = new int[cells.length];
      touched.put(new Search(Problem.free(own, job)).fromScratch(null).labels(), 1, labels);
      cells = Groups.intersection(cells, labels);
    }
    return cells;
  }

  /** These clusters of a free count, or else the cells that pay, if those have more evidence. */
  static int[] orFiner(Problem problem, int[] labels) {
    int[] cells = cells(problem.level(), problem.job());
    if (cells == null) {
      return labels;
    }
    Merges merges = new Merges(problem.withK(1), problem.level(), cells);
    Problem fixed = problem.withK(merges.downToPaid());
    if (fixed.k() <= Groups.count(labels)) {
      return labels;
    }
    int[] finer = new Search(fixed).from(List.of(merges.labels())).labels();
    return Clusters.of(problem, finer).evidence() > Clusters.of(problem, labels).evidence()
        ? finer
        : labels;
  }
}
