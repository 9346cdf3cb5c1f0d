package elli.memory;

import elli.source.Extent;
import elli.source.Size;
import elli.source.Source;

/**
 * The heap that a run would take, for the least and the most that its graph may hold.
 *
 * @param size the most that the graph may hold
 * @param note what the source assumed, or nothing
 */
public record Estimate(PhaseBytes least, PhaseBytes most, Size size, String note) {
  public static Estimate of(Source source, Demand demand, Extent extent) {
    return new Estimate(
        PhaseBytes.of(source, demand, extent.least()),
        PhaseBytes.of(source, demand, extent.most()),
        extent.most(),
        source.note(extent.most()));
  }
}
