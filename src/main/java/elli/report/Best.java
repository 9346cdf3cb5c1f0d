package elli.report;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/** Keeps the few items with the highest scores of all that it is offered; ties go to the lowest. */
final class Best {
  private final int limit;
  private final IntToDoubleFunction score;
  private final TreeSet<Integer> items;

  /** No item with a lower score gets in. */
  private double bar = Double.NEGATIVE_INFINITY;

  Best(int limit, IntToDoubleFunction score) {
    this.limit = limit;
    this.score = score;
    this.items =
        new TreeSet<>(
            Comparator.<Integer>comparingDouble(item -> -score.applyAsDouble(item))
                .thenComparingInt(item -> item));
  }

  void offer(int item) {
    if (score.applyAsDouble(item) >= bar) {
      admit(item);
    }
  }

  private void admit(int item) {
    if (items.add(item) && items.size() > limit) {
      items.pollLast();
      bar = items.isEmpty() ? bar : score.applyAsDouble(items.last());
    }
  }

  /** The items, best first. */
  List<Integer> toList() {
    return List.copyOf(items);
  }
}
