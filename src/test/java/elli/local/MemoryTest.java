package elli.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.runtime.Job;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MemoryTest {
  private static final long MEGABYTE = 1 << 20;
  private static final Memory.Key KEY = new Memory.Key("subject");

  private final AtomicLong nanos = new AtomicLong();
  private final Job job = Job.of(1);

  /** A string takes a megabyte for each letter. */
  private final Memory<String> memory =
      new Memory<>(10 * MEGABYTE, text -> MEGABYTE * text.length(), nanos::get);

  @AfterEach
  void close() {
    job.close();
  }

  private String get(Memory.Key key, Supplier<String> reading) {
    return memory.get(key, 60, null, reading, job);
  }

  @Test
  void theLeastRecentlyUsedGoesAtTheBoundAndWhatIsLargerIsNotKept() {
    Memory.Key other = new Memory.Key("other");
    get(KEY, () -> "four");
    get(other, () -> "four");
    get(KEY, () -> "new");
    get(new Memory.Key("third"), () -> "four");
    get(new Memory.Key("large"), () -> "eleven long");

    assertThat(memory.bytes()).isBetween(8 * MEGABYTE, 9 * MEGABYTE);
    assertThat(get(KEY, () -> "new")).isEqualTo("four");
    assertThat(get(other, () -> "new")).isEqualTo("new");
  }

  @Test
  void whileOneCallerRenewsTheOthersGoOn() {
    get(KEY, () -> "old");
    nanos.set(TimeUnit.SECONDS.toNanos(61));

    String renewed =
        get(
            KEY,
            () -> {
              CompletableFuture<String> other =
                  CompletableFuture.supplyAsync(() -> get(KEY, () -> "twice"));
              assertThat(other.orTimeout(1, TimeUnit.MINUTES).join()).isEqualTo("old");
              return "new";
            });

    assertThat(renewed).isEqualTo("new");
    assertThat(get(KEY, () -> "twice")).isEqualTo("new");
  }

  @Test
  void whatIsRefutedIsReadOnceAndAFailedReadingBlocksNobody() {
    String wrong = get(KEY, () -> "wrong");
    Supplier<String> failing =
        () -> {
          throw new IllegalStateException("unreadable");
        };

    assertThatThrownBy(() -> memory.get(KEY, 60, wrong, failing, job)).hasMessage("unreadable");
    assertThat(
            CompletableFuture.supplyAsync(() -> memory.get(KEY, 60, wrong, () -> "right", job))
                .orTimeout(1, TimeUnit.MINUTES)
                .join())
        .isEqualTo("right");
    assertThat(memory.get(KEY, 60, wrong, failing, job)).isEqualTo("right");
  }

  @Test
  void whatNobodyCanAskForIsDropped() {
    AtomicBoolean isOpen = new AtomicBoolean(true);
    Memory.Key own = new Memory.Key("subject", isOpen::get);
    get(own, () -> "own");
    isOpen.set(false);

    assertThat(get(KEY, () -> "all")).isEqualTo("all");
    assertThat(memory.has(own)).isFalse();
  }
}
