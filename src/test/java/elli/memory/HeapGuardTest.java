package elli.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
  private static final class FakeHeap implements Heap {
    private long live;
    private long garbage;
    private Listener listener;

    @Override
    public long maxBytes() {
      return 1000;
    }

    @Override
    public long usedBytes() {
      return live + garbage;
    }

    @Override
    public void listen(Listener listener) {
      this.listener = listener;
    }
  }

  private final FakeHeap heap = new FakeHeap();
  private final HeapGuard guard = new HeapGuard(heap);

  @Test
  void jobsThatFitAloneDoNotRunTogether() {
    assertThat(guard.claim("first", "transaction", 600)).isNull();
    assertThat(guard.claim("second", "transaction", 600))
        .isEqualTo(new HeapGuard.Shortage(0, 600, 0, true));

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
  void dataOutsideJobsLeavesLessRoom() {
    heap.live = 500;

    assertThat(guard.claim("job", "transaction", 450))
        .isEqualTo(new HeapGuard.Shortage(400, 0, 500, false));
    assertThat(guard.claim("job", "transaction", 400)).isNull();
  }

  @Test
  void whatAFinishedJobLeftAsGarbageDoesNotBlockTheNext() {
    heap.live = 100;
    for (int night = 0; night < 3; night++) {
      finishJobLeaving(700);
    }

    assertThat(guard.claim("job", "transaction", 850).available()).isEqualTo(800);
  }

  @Test
  void dataThatTakesThePlaceOfCollectedGarbageCounts() {
    finishJobLeaving(700);
    heap.garbage = 0;
    heap.listener.collected(false);
    heap.live = 700;

    assertThat(guard.claim("job", "transaction", 700)).isNotNull();
  }

  @Test
  void allThatAFullCollectionLeavesCounts() {
    finishJobLeaving(700);
    heap.garbage = 0;
    heap.live = 700;
    heap.listener.collected(true);

    assertThat(guard.claim("job", "transaction", 700)).isNotNull();
  }

  private void finishJobLeaving(long garbage) {
    assertThat(guard.claim("job", "transaction", garbage)).isNull();
    heap.garbage = garbage;
    heap.listener.collected(false);
    guard.release("job");
  }

  @Test
  void whatAJobHasAllocatedIsNotCountedTwice() {
    heap.live = 100;
    assertThat(guard.claim("job", "transaction", 500)).isNull();
    heap.live += 500;

    assertThat(guard.claim("job", "transaction", 800)).isNull();
  }

  @Test
  void dataThatArrivesDuringAJobIsNoticed() {
    assertThat(guard.claim("first", "transaction", 100)).isNull();
    heap.live = 700;

    assertThat(guard.claim("second", "transaction", 300)).isNotNull();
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
