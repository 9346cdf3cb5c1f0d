package elli.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scratch space for each of a job's threads, made when that thread first needs it. */
public final class PerThread<T> {
  private final List<@Nullable T> values;
  private final Supplier<T> maker;

  public PerThread(Job job, Supplier<T> maker) {
    this.values = new ArrayList<>(Collections.nCopies(job.threads(), null));
    this.maker = maker;
  }

  public T of(int worker) {
    T value = values.get(worker);
    if (value == null) {
      value = maker.get();
      values.set(worker, value);
    }
    return value;
  }
}
