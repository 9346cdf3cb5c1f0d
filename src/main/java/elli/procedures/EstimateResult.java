package elli.procedures;

import elli.memory.Bytes;
import elli.memory.Estimate;
import elli.memory.HeapGuard;
import elli.memory.PhaseBytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The row of an estimate, in the columns of GDS. */
public final class EstimateResult {
  public final String requiredMemory;
  public final String treeView;
  public final Map<String, Object> mapView;
  public final long bytesMin;
  public final long bytesMax;
  public final long nodeCount;
  public final long relationshipCount;
  public final double heapPercentageMin;
  public final double heapPercentageMax;

  private record Phase(String name, ToLongFunction<PhaseBytes> bytes) {}

  public EstimateResult(Estimate estimate) {
    PhaseBytes least = estimate.least();
    PhaseBytes most = estimate.most();
    bytesMin = least.peak();
    bytesMax = Math.max(bytesMin, most.peak());
    requiredMemory = range(bytesMin, bytesMax);
    nodeCount = estimate.size().nodes();
    relationshipCount = estimate.size().relationships();
    heapPercentageMin = shareOfHeap(bytesMin);
    heapPercentageMax = shareOfHeap(bytesMax);

    String name = "ELLI, the largest of its phases";
    StringBuilder tree = new StringBuilder(name + ": " + requiredMemory + "\n");
    List<Map<String, Object>> components = new ArrayList<>();
    for (Phase phase :
        List.of(
            new Phase("reading", PhaseBytes::reading),
            new Phase("computing", PhaseBytes::computing),
            new Phase("writing", PhaseBytes::writing))) {
      if (phase.bytes().applyAsLong(most) > 0) {
        String usage = range(phase.bytes().applyAsLong(least), phase.bytes().applyAsLong(most));
        tree.append("|-- ").append(phase.name()).append(": ").append(usage).append('\n');
        components.add(Map.of("name", phase.name(), "memoryUsage", usage));
      }
    }
    String note = estimate.note();
    treeView = note.isEmpty() ? tree.toString() : tree + note + "\n";
    mapView =
        Map.of("name", name, "memoryUsage", requiredMemory, "components", components, "note", note);
  }

  private static String range(long least, long most) {
    String low = Bytes.format(least);
    String high = Bytes.format(most);
    return low.equals(high) ? low : "[" + low + " ... " + high + "]";
  }

  /** As in GDS: despite the column's name a fraction, rounded up to a tenth. */
  private static double shareOfHeap(long bytes) {
    return Math.ceil(10.0 * bytes / HeapGuard.SHARED.maxBytes()) / 10;
  }
}
