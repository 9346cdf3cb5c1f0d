package elli.gds;

import elli.runtime.Job;
import elli.source.NodeIds;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/** Some nodes of a catalog graph, by the numbers that GDS gave them. */
final class Slots {
  private static final int SLOTS_PER_STOP_CHECK = 1 << 12;

  private final Numbering numbering;
  private final int slotCount;
  private final BitSet selected = new BitSet();

  private Slots(Numbering numbering) {
    this.numbering = numbering;
    this.slotCount = (int) numbering.count();
  }

  static Slots of(Numbering numbering, NodeIds nodes) {
    Slots slots = new Slots(numbering);
    nodes.ids().forEach(id -> slots.selected.set((int) numbering.slot(id)));
    return slots;
  }

  static Slots where(Numbering numbering, LongPredicate wanted, Job job) {
    Slots slots = new Slots(numbering);
    for (int slot = 0; slot < slots.slotCount; slot++) {
      if (slot % SLOTS_PER_STOP_CHECK == 0) {
        job.checkStop();
      }
      if (wanted.test(slot)) {
        slots.selected.set(slot);
      }
    }
    return slots;
  }

  int count() {
    return selected.cardinality();
  }

  boolean isWholeGraph() {
    return count() == slotCount;
  }

  boolean contains(long slot) {
    return selected.get((int) slot);
  }

  long id(long slot) {
    return numbering.id(slot);
  }

  /** Visits the slots in rising order. */
  void forEach(Job job, IntConsumer visitor) {
    int visited = 0;
    for (int slot = selected.nextSetBit(0); slot >= 0; slot = selected.nextSetBit(slot + 1)) {
      if (visited++ % SLOTS_PER_STOP_CHECK == 0) {
        job.checkStop();
      }
      visitor.accept(slot);
    }
  }

  /** Up to {@code size} of the nodes, spread over the graph. */
  NodeIds sample(int size) {
    return NodeIds.of(
        LongStream.range(0, size)
            .map(i -> selected.nextSetBit((int) (i * slotCount / size)))
            .filter(slot -> slot >= 0)
            .map(this::id)
            .toArray());
  }

  /** Numbered by id and not by slot, so that the result is that of the stored graph. */
  NodeIds ids(Job job) {
    long[] ids = new long[count()];
    int[] next = {0};
    forEach(job, slot -> ids[next[0]++] = id(slot));
    return NodeIds.of(ids);
  }
}
