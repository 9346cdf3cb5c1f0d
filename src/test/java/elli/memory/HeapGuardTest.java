package elli.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
  private static final class FakeHeap implements Heap {
    private LongConsumer fullCollection;

    @Override
    public long maxBytes() {
      return 1000;
    }

    @Override
    public void afterFullCollection(LongConsumer listener) {
      fullCollection = listener;
    }
  }

  private final FakeHeap heap = new FakeHeap();
  private final HeapGuard guard = new HeapGuard(heap);

  @Test
  void jobsThatFitAloneDoNotRunTogether() {
    assertThat(guard.claim("first", "transaction", 600)).isNull();
    assertThat(guard.claim("second", "transaction", 600))
        .isEqualTo(new HeapGuard.Shortage(0, 600, true));

    guard.release("first");

    assertThat(guard.claim("second", "transaction", 600)).isNull();
  }

  @Test
  void jobsSideBySideLeaveRoomForOtherQueries() {
    assertThat(guard.claim("first", "transaction", 300)).isNull();
    assertThat(guard.claim("second", "transaction", 300)).isNull();
    assertThat(guard.claim("third", "transaction", 50)).isNotNull();
  }

  @Test
  void aJobThatExceedsTheHeapByItselfIsRefusedForGood() {
    assertThat(guard.claim("job", "transaction", 901))
        .isEqualTo(new HeapGuard.Shortage(900, 0, false));
  }

  @Test
  void whatAnEarlierCollectionLeftMayBeGarbageByNow() {
    heap.fullCollection.accept(990);

    try (Reservation job = new Reservation(guard, () -> "the heap")) {
      job.set(800, "ask for less");

      assertThatCode(job::checkStop).doesNotThrowAnyException();
      assertThat(guard.claimedBytes()).isEqualTo(800);
    }
  }

  @Test
  void aJobStopsOnceACollectionLeavesTooLittle() {
    try (Reservation job = new Reservation(guard, () -> "the heap")) {
      job.set(500, "ask for less");
      heap.fullCollection.accept(900);
      job.checkStop();

      heap.fullCollection.accept(950);

      assertThatThrownBy(job::checkStop)
          .isInstanceOfSatisfying(Refusal.class, stop -> assertThat(stop.isPassing()).isTrue())
          .hasMessageContainingAll("needs 500 Bytes", "was stopped", "950 Bytes", "ask for less");
    }
  }

  @Test
  void transactionStateIsHeldUntilItsTransactionEnds() {
    AtomicBoolean open = new AtomicBoolean(true);
    assertThat(guard.claim("job", "transaction", 700)).isNull();
    guard.transfer("job", 600, "transaction", open::get);
    assertThat(guard.claimedBytes()).isEqualTo(700);

    guard.release("job");
    assertThat(guard.claimedBytes()).isEqualTo(600);

    assertThat(guard.claim("other job", "other transaction", 100)).isNotNull();
    assertThat(guard.claim("next call", "transaction", 100)).isNull();
    guard.release("next call");

    open.set(false);
    assertThat(guard.claimedBytes()).isZero();
  }
}
