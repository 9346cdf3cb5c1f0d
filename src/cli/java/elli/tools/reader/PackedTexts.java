package elli.tools.reader;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/**
 * Texts that lie in one string, and become objects only while they are looked at. Millions of
 * lasting strings take many times their length, and the garbage collector visits each again and
 * again.
 */
final class PackedTexts extends AbstractList<String> implements RandomAccess {
  private final String joined;

  /** Where each text starts, and where the last one ends. */
  private final int[] starts;

  private PackedTexts(String joined, int[] starts) {
    this.joined = joined;
    this.starts = starts;
  }

  static List<String> copyOf(List<String> texts) {
    Builder builder = new Builder();
    texts.forEach(builder::add);
    return builder.build();
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  @Override
  public String get(int index) {
    return joined.substring(starts[index], starts[index + 1]);
  }

  /** Takes the texts in their order. */
  static final class Builder {
    private final StringBuilder joined = new StringBuilder();
    private int[] starts = new int[16];
    private int count;

    void add(String text) {
      if (++count == starts.length) {
        starts = Arrays.copyOf(starts, count + count / 2);
      }
      starts[count] = joined.append(text).length();
    }

    int size() {
      return count;
    }

    PackedTexts build() {
      return new PackedTexts(joined.toString(), Arrays.copyOf(starts, count + 1));
    }
  }
}
