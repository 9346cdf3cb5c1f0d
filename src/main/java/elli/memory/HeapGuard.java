package elli.memory;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all of this server's jobs together within the free heap. Neo4j's limits do not: they can be
 * switched off, and know nothing of data outside transactions, such as GDS graphs.
 *
 * <p>It judges by what the JVM's own collections leave, and never asks for one. That includes old
 * garbage, of which the guard can discount only what its own jobs have left.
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
   * @param others the heap in use outside jobs
   * @param passing whether the claim may fit once they have finished
   */
  public record Shortage(long available, long jobs, long others, boolean passing) {}

  private record Claim(long bytes, BooleanSupplier alive) {}

  private final Heap heap;
  private final Map<Object, Claim> claims = new HashMap<>();

  /** The heap in use outside jobs, as last seen. */
  private long others;

  /** What jobs have given back, as far as it may still lie on the heap as garbage. */
  private long freed;

  HeapGuard(Heap heap) {
    this.heap = heap;
    heap.listen(this::collected);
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
    long usable = (long) (USABLE_SHARE * heap.maxBytes());
    long allowed = jobs == 0 ? usable : (long) (JOINT_SHARE * heap.maxBytes());
    if (bytes > held) {
      look(claimed);
      long available = Math.min(allowed, usable - others) - (claimed - held);
      if (bytes > available) {
        return new Shortage(Math.max(0, available), jobs, others, jobs > 0 && bytes <= usable);
      }
    }
    freed += Math.max(0, held - bytes);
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
   * Moves part of a claim to the job's transaction, until {@code alive} turns false. A transaction
   * keeps its largest part only: what earlier ones allocated is by then seen as used.
   */
  synchronized void transfer(Object owner, long bytes, Object transaction, BooleanSupplier alive) {
    if (alive.getAsBoolean()) {
      claims.computeIfPresent(owner, (key, old) -> new Claim(old.bytes() - bytes, old.alive()));
      claims.merge(transaction, new Claim(bytes, alive), (a, b) -> a.bytes() > b.bytes() ? a : b);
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

  private synchronized void collected(boolean full) {
    if (full) {
      freed = 0;
    }
    look(claimedBytes());
  }

  /**
   * Jobs have allocated an unknown part of their claims, and the collector has taken an unknown
   * part of what they gave back. Each bounds the rest.
   */
  private void look(long claimed) {
    long used = heap.usedBytes();
    others = Math.max(Math.min(others, used), used - claimed - freed);
    freed = Math.min(freed, used - others);
  }
}
