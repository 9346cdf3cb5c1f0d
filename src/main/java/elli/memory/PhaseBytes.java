package elli.memory;

import elli.sink.Sink;
import elli.source.NodeIds;
import elli.source.Size;
import elli.source.Source;

/**
 * The heap that a run takes in each of its phases. Estimates and reservations both come from here.
 *
 * @param result what stays until the last row is read
 */
public record PhaseBytes(long reading, long computing, long writing, long result) {
  /** Threads, cursors, the configuration and the rows. */
  private static final long FIXED_BYTES = 1 << 18;

  public static PhaseBytes of(Source source, Demand demand, Size size) {
    long base = FIXED_BYTES + source.argumentBytes() + NodeIds.bytes(size.nodes());
    long result = base + demand.result().applyAsLong(size.members());
    Sink sink = demand.sink();
    long held = sink == null ? 0 : sink.heldBytes(size.members());
    return new PhaseBytes(
        base + held + source.peakBytes(size),
        base
            + held
            + size.graphBytes()
            + source.heldBytes(size)
            + demand.computing().applyAsLong(size),
        sink == null ? 0 : result + held + sink.peakBytes(size.members()),
        result);
  }

  public long peak() {
    return Math.max(reading, peakAfterReading());
  }

  public long peakAfterReading() {
    return Math.max(result, Math.max(computing, writing));
  }

  /** What would lower the peak. */
  public String advice(Demand demand, Size size) {
    Sink sink = demand.sink();
    if (sink != null && sink.isCountedByNeo4j() && writing == peak()) {
      return sink.lastsUntilCommit()
          ? "set `batchSize` (say to 10000) to write in several transactions"
          : "lower `batchSize` or `writeConcurrency`";
    }
    return computing == peak() ? demand.advice().apply(size) : Demand.SELECT_LESS;
  }
}
