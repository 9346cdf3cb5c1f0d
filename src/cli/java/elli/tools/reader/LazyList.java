package elli.tools.reader;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A list that makes each item when it is asked for, so that millions need not be kept. */
public final class LazyList<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> items;

  public LazyList(int size, IntFunction<T> items) {
    this.size = size;
    this.items = items;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public T get(int index) {
    return items.apply(Objects.checkIndex(index, size));
  }
}
