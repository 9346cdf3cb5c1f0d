package elli.sink;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Makes writes that share a property and nodes run one after the other.
 *
 * <p>Each posts its claim and then looks for others, so that of two at least one sees the other.
 * That one withdraws, and tries again after a random pause.
 */
final class Turn {
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Claims claims;
  private final List<String> properties;
  private final NodeIds nodes;
  private final Store store;

  /** Telling whether a claim overlaps may read every node, so each is judged once. */
  private final Map<Claim, Boolean> judged = new HashMap<>();

  Turn(Claims claims, List<String> properties, NodeIds nodes, Store store) {
    this.claims = claims;
    this.properties = properties;
    this.nodes = nodes;
    this.store = store;
  }

  /** Returns once the claim is posted and no other overlaps it. Each node has one of the labels. */
  void take(List<String> labels, Job job) {
    Claim own = Claim.of(claims.owner(), properties, labels, nodes);
    if (!tries(own, job)) {
      long start = System.nanoTime();
      job.stage(
          "waiting",
          () -> {
            do {
              claims.waited(Duration.ofNanos(System.nanoTime() - start));
              LockSupport.parkNanos(
                  ThreadLocalRandom.current().nextLong(PAUSE_NANOS, 2 * PAUSE_NANOS));
              job.checkStop();
            } while (isTaken(job) || !tries(own, job));
            return own;
          });
    }
  }

  private boolean tries(Claim own, Job job) {
    claims.post(own);
    if (isTaken(job)) {
      claims.withdraw();
      return false;
    }
    return true;
  }

  private boolean isTaken(Job job) {
    return claims.others().stream()
        .anyMatch(
            other ->
                judged.computeIfAbsent(
                    other, unused -> other.overlaps(properties, nodes, store, job)));
  }
}
