package elli.search;

import elli.graph.Groups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Does away with the borders that a term {@linkplain Term#allowsBorder denies}. The clusters are
 * merged down to one, which makes a tree. From its root down, a branch becomes one cluster if none
 * of its own branches stands apart from the rest of it.
 */
final class Borders {
  /**
   * Some clusters that were merged.
   *
   * @param members theirs, in any order
   */
  private record Branch(int[] members, List<Branch> children) {}

  private final Level level;
  private final int[] labels;
  private final int[] marks;
  private int count;
  private int mark;

  private Borders(Level level) {
    this.level = level;
    labels = new int[level.nodeCount()];
    marks = new int[labels.length];
  }

  /** The clusters of a problem whose members are all joined. */
  static int[] allowed(Problem problem, int[] start) {
    Level level = problem.level();
    if (level.terms().stream().noneMatch(Term::judgesBorders)) {
      return start;
    }
    Groups leaves = Groups.of(start);
    List<Branch> branches =
        IntStream.range(0, leaves.count())
            .mapToObj(c -> new Branch(leaves.nodes(c), List.of()))
            .toList();
    Merges merges = new Merges(problem, level, start);
    while (branches.size() > 1) {
      List<Branch> below = branches;
      Groups joined = merges.step();
      branches =
          IntStream.range(0, joined.count())
              .mapToObj(
                  group -> merged(Arrays.stream(joined.nodes(group)).mapToObj(below::get).toList()))
              .toList();
    }
    Borders borders = new Borders(level);
    borders.label(branches.get(0), problem);
    return Groups.renumbered(borders.labels);
  }

  private static Branch merged(List<Branch> children) {
    return children.size() == 1
        ? children.get(0)
        : new Branch(
            children.stream().flatMapToInt(c -> Arrays.stream(c.members)).toArray(), children);
  }

  private void label(Branch branch, Problem problem) {
    List<Branch> inside = new ArrayList<>(branch.children);
    for (int next = 0; next < inside.size(); next++) {
      problem.job().checkStop();
      if (standsApart(inside.get(next), branch)) {
        branch.children.forEach(child -> label(child, problem));
        return;
      }
      inside.addAll(inside.get(next).children);
    }
    Arrays.stream(branch.members).forEach(member -> labels[member] = count);
    count++;
  }

  private boolean standsApart(Branch part, Branch whole) {
    mark++;
    Arrays.stream(part.members).forEach(member -> marks[member] = mark);
    return level.allowsBorder(
        part.members, Arrays.stream(whole.members).filter(v -> marks[v] != mark).toArray());
  }
}
