package elli.tools.reader;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Each id's node. Large files mostly have small whole numbers for ids, which index an array. */
final class NodeNumbers {
  /** Stands for an id that has no node yet. */
  static final int NONE = -1;

  /** So many digits keep the array within 6 MB. */
  private static final int MAX_DIGITS = 6;

  private final Map<String, Integer> byText = new HashMap<>();

  /** One more than each number's node. */
  private int[] byNumber = new int[0];

  int get(String id) {
    int index = index(id);
    if (index < 0) {
      return byText.getOrDefault(id, NONE);
    }
    return index < byNumber.length ? byNumber[index] - 1 : NONE;
  }

  void put(String id, int node) {
    int index = index(id);
    if (index < 0) {
      byText.put(id, node);
      return;
    }
    if (index >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, index + index / 2 + 1);
    }
    byNumber[index] = node + 1;
  }

  /** Negative for any other id. 007 is not 7. */
  private static int index(String id) {
    return id.length() > MAX_DIGITS || id.startsWith("0") ? -1 : (int) Literals.count(id);
  }
}
