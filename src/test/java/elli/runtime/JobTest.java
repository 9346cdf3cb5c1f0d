package elli.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.kernel.Kernels;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class JobTest {
  private static Job job(int threads) {
    return new Job(threads, Kernels.plain(), Monitor.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void runsEveryPieceExactlyOnce(int threads) {
    try (Job job = job(threads)) {
      for (int loop = 0; loop < 3000; loop++) {
        AtomicIntegerArray runs = new AtomicIntegerArray(loop % 23);
        job.forEach(runs.length(), (index, worker) -> runs.incrementAndGet(index));
        for (int index = 0; index < runs.length(); index++) {
          assertThat(runs.get(index)).isOne();
        }
      }
    }
  }

  @Test
  void aLoopInsideAPieceStaysOnItsWorker() {
    try (Job job = job(3)) {
      AtomicIntegerArray same = new AtomicIntegerArray(30);
      job.forEach(
          30,
          (outer, worker) ->
              job.forEach(4, (inner, again) -> same.addAndGet(outer, again == worker ? 1 : 0)));
      assertThat(same).containsOnly(4);
    }
  }

  @Test
  void rethrowsAHelpersFailureUnwrappedAndEndsItsThreads() {
    Set<Thread> helpers = ConcurrentHashMap.newKeySet();
    ElliException failure = new ElliException("refused");
    Phaser allAtWork = new Phaser(3);
    try (Job job = job(3)) {
      Job.Task task =
          (index, worker) -> {
            allAtWork.arriveAndAwaitAdvance();
            if (worker > 0) {
              helpers.add(Thread.currentThread());
              throw failure;
            }
          };
      assertThatThrownBy(() -> job.forEach(3, task)).isSameAs(failure);
    }
    assertThat(helpers).hasSize(2).noneMatch(Thread::isAlive);
  }

  @Test
  void anInterruptedCallerSleepsWhileItWaitsAndStaysInterrupted() {
    Phaser bothAtWork = new Phaser(2);
    Set<Thread> helpers = ConcurrentHashMap.newKeySet();
    long parksBefore = parks();
    try (Job job = job(2)) {
      job.forEach(
          2,
          (index, worker) -> {
            bothAtWork.arriveAndAwaitAdvance();
            if (worker == 0) {
              Thread.currentThread().interrupt();
            } else {
              helpers.add(Thread.currentThread());
              new CompletableFuture<>().completeOnTimeout(0, 200, TimeUnit.MILLISECONDS).join();
            }
          });
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(parks() - parksBefore).isLessThan(20);
    assertThat(helpers).hasSize(1).noneMatch(Thread::isAlive);
  }

  private static long parks() {
    long id = Thread.currentThread().getId();
    return ManagementFactory.getThreadMXBean().getThreadInfo(id).getWaitedCount();
  }

  @Test
  void aShareHasItsPartOfTheThreadsAndOnlyOneInsideALoop() {
    try (Job job = new Job(5, Kernels.plain(), Monitor.NONE);
        Job share = job.share(2)) {
      assertThat(share.threads()).isEqualTo(2);
      job.forEach(2, (index, worker) -> assertThat(job.share(2).threads()).isOne());
    }
  }

  @Test
  void aStageInsideAnotherCountsAsTheOuterOne() {
    try (Job job = job(1)) {
      assertThat(job.stage("outer", () -> job.stage("inner", () -> 7))).isEqualTo(7);
      assertThat(job.stageMillis()).containsOnlyKeys("outer");
    }
  }
}
