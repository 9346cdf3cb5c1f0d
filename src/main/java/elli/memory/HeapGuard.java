package elli.memory;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all of this server's jobs together within the free heap. Neo4j's limits do not: they can be
 * switched off, and know nothing of data outside transactions, such as GDS graphs.
 */
public final class HeapGuard {
  public static final HeapGuard SHARED = new HeapGuard(new JvmHeap());

  /** The collector and other queries need the rest. */
  private static final double USABLE_SHARE = 0.9;

  /**
   * Neo4j gives all transactions 0.7 of the heap by default. Jobs that run side by side leave a
   * part of that to other queries.
   */
  private static final double JOINT_SHARE = 0.6;

  /**
   * The newest objects are nearly all garbage, and counting them would force collections on a
   * healthy server. They count only once jobs want this share of the heap.
   */
  private static final double LARGE_SHARE = 0.25;

  /** Refused calls in a loop may keep the collector busy for at most one part in this many. */
  private static final int COLLECTION_SPACING = 20;

  /**
   * Why a claim was refused.
   *
   * @param jobs what other jobs hold
   * @param passing whether the claim may fit once they have finished
   */
  public record Shortage(long available, long jobs, boolean passing) {}

  private record Claim(long bytes, BooleanSupplier alive) {}

  private final Heap heap;
  private final Map<Object, Claim> claims = new HashMap<>();

  /** The heap in use outside jobs, as last seen. */
  private long others;

  private long nextCollectionNanos = System.nanoTime();

  /** What jobs have given back since the last collection, and may have left as garbage. */
  private long freed;

  HeapGuard(Heap heap) {
    this.heap = heap;
  }

  public long maxBytes() {
    return heap.maxBytes();
  }

  /**
   * Sets the owner's claim and returns null, or leaves it as it was and says why. What its {@code
   * heir} holds takes room, but is no other job that the owner could wait for.
   */
  public synchronized @Nullable Shortage claim(Object owner, Object heir, long bytes) {
    long claimed = claimedBytes();
    long held = heldBy(owner);
    long jobs = claimed - held - heldBy(heir);
    long wanted = claimed - held + bytes;
    long usable = (long) (USABLE_SHARE * heap.maxBytes());
    long allowed = jobs == 0 ? usable : (long) (JOINT_SHARE * heap.maxBytes());
    if (bytes > held) {
      // Once a job runs, the newest objects are mostly its own.
      boolean withNewest = held == 0 && wanted > LARGE_SHARE * heap.maxBytes();
      look(claimed, withNewest);
      long missing = others + wanted - usable;
      if (missing > 0 && wanted <= allowed && (held > 0 || freed >= missing || isRested())) {
        collect();
        look(claimed, withNewest);
      }
      long available = Math.min(allowed, usable - others) - (claimed - held);
      if (bytes > available) {
        return new Shortage(Math.max(0, available), jobs, jobs > 0 && bytes <= usable);
      }
    }
    claims.put(owner, new Claim(bytes, () -> true));
    return null;
  }

  public synchronized void release(Object owner) {
    freed += heldBy(owner);
    claims.remove(owner);
  }

  private long heldBy(Object owner) {
    Claim claim = claims.get(owner);
    return claim == null ? 0 : claim.bytes();
  }

  /**
   * Moves part of a claim to an heir that outlives the job, until {@code alive} turns false. An
   * heir keeps its largest part only: what earlier ones allocated is by then seen as used.
   */
  synchronized void transfer(Object owner, long bytes, Object heir, BooleanSupplier alive) {
    if (alive.getAsBoolean()) {
      claims.computeIfPresent(owner, (key, old) -> new Claim(old.bytes() - bytes, old.alive()));
      claims.merge(heir, new Claim(bytes, alive), (a, b) -> a.bytes() > b.bytes() ? a : b);
    }
  }

  public synchronized long claimedBytes() {
    Map.copyOf(claims)
        .forEach(
            (owner, claim) -> {
              if (!claim.alive().getAsBoolean()) {
                release(owner);
              }
            });
    return claims.values().stream().mapToLong(Claim::bytes).sum();
  }

  /** Running jobs have allocated an unknown part of their claims, which bounds the rest. */
  private void look(long claimed, boolean withNewest) {
    long used = heap.usedBytes(withNewest);
    others = Math.max(Math.min(others, used), used - claimed);
  }

  private boolean isRested() {
    return System.nanoTime() - nextCollectionNanos >= 0;
  }

  /** Only a collection tells garbage from live data, so one comes before a refusal. */
  private void collect() {
    long start = System.nanoTime();
    heap.collect();
    nextCollectionNanos = start + COLLECTION_SPACING * (System.nanoTime() - start);
    freed = 0;
  }
}
