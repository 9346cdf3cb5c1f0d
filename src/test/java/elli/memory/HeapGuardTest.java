package elli.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
  private static final class FakeHeap implements Heap {
    private long live;
    private long garbage;
    private long newest;
    private int collections;

    @Override
    public long maxBytes() {
      return 1000;
    }

    @Override
    public long usedBytes(boolean withNewest) {
      return live + garbage + (withNewest ? newest : 0);
    }

    @Override
    public void collect() {
      garbage = 0;
      newest = 0;
      collections++;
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
  void dataOutsideJobsLeavesLessRoom() {
    heap.live = 500;

    assertThat(guard.claim("job", "transaction", 450))
        .isEqualTo(new HeapGuard.Shortage(400, 0, false));
    assertThat(guard.claim("job", "transaction", 400)).isNull();
  }

  @Test
  void garbageIsCollectedBeforeItCausesARefusal() {
    heap.garbage = 800;

    assertThat(guard.claim("job", "transaction", 600)).isNull();
    assertThat(heap.collections).isOne();
  }

  @Test
  void aRunningJobIsNotRefusedForItsOwnGarbage() {
    heap.garbage = 800;
    assertThat(guard.claim("job", "transaction", 300)).isNull();
    heap.garbage = 900;

    assertThat(guard.claim("job", "transaction", 600)).isNull();
  }

  @Test
  void neitherASmallJobNorAHopelessOneForcesACollection() {
    heap.newest = 890;

    assertThat(guard.claim("small", "transaction", 50)).isNull();
    assertThat(guard.claim("hopeless", "transaction", 2000)).isNotNull();
    assertThat(heap.collections).isZero();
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
