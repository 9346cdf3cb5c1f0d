package elli.memory;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all of this server's jobs together within the heap. Neo4j's limits do not: they can be
 * switched off, and know nothing of data outside transactions, such as GDS graphs.
 *
 * <p>It judges only by memory that is known to be live. When a job starts, that is what other jobs
 * hold: the rest of the heap may be garbage, even if the last collection left it. While the job
 * runs, it is also what a full collection leaves. The guard never asks for one.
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
   * Why a claim was refused.
   *
   * @param jobs what other jobs hold
   * @param passing whether the claim may fit once they have finished
   */
  public record Shortage(long available, long jobs, boolean passing) {}

  /** The collections that have left too little: how many, and the live bytes after the last. */
  record Exhaustions(long count, long liveBytes) {}

  private record Claim(long bytes, BooleanSupplier alive) {}

  private final Heap heap;
  private final Map<Object, Claim> claims = new HashMap<>();

  private volatile Exhaustions exhaustions = new Exhaustions(0, 0);

  HeapGuard(Heap heap) {
    this.heap = heap;
    heap.afterFullCollection(this::collected);
  }

  public long maxBytes() {
    return heap.maxBytes();
  }

  /**
   * Sets the owner's claim and returns null, or leaves it as it was and says why. What its
   * transaction holds takes room, but is no other job that the owner could wait for.
   */
  public synchronized @Nullable Shortage claim(Object owner, Object transaction, long bytes) {
    long claimed = claimedBytes();
    long held = heldBy(owner);
    long jobs = claimed - held - heldBy(transaction);
    long allowed = jobs == 0 ? usableBytes() : (long) (JOINT_SHARE * heap.maxBytes());
    long available = allowed - (claimed - held);
    if (bytes > held && bytes > available) {
      return new Shortage(Math.max(0, available), jobs, jobs > 0 && bytes <= usableBytes());
    }
    claims.put(owner, new Claim(bytes, () -> true));
    return null;
  }

  public synchronized void release(Object owner) {
    claims.remove(owner);
  }

  private long heldBy(Object owner) {
    Claim claim = claims.get(owner);
    return claim == null ? 0 : claim.bytes();
  }

  /**
   * Moves part of a claim to the job's transaction, until {@code alive} turns false. A transaction
   * keeps its largest part only: Neo4j itself counts what earlier ones allocated.
   */
  synchronized void transfer(Object owner, long bytes, Object transaction, BooleanSupplier alive) {
    if (alive.getAsBoolean()) {
      claims.computeIfPresent(owner, (key, old) -> new Claim(old.bytes() - bytes, old.alive()));
      claims.merge(transaction, new Claim(bytes, alive), (a, b) -> a.bytes() > b.bytes() ? a : b);
    }
  }

  public synchronized long claimedBytes() {
    claims.values().removeIf(claim -> !claim.alive().getAsBoolean());
    return claims.values().stream().mapToLong(Claim::bytes).sum();
  }

  /** A job must stop if their count rises while it runs. */
  Exhaustions exhaustions() {
    return exhaustions;
  }

  private synchronized void collected(long liveBytes) {
    if (liveBytes > usableBytes()) {
      exhaustions = new Exhaustions(exhaustions.count() + 1, liveBytes);
    }
  }

  private long usableBytes() {
    return (long) (USABLE_SHARE * heap.maxBytes());
  }
}
