package elli.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the name that a user most likely meant. */
public final class Spelling {
  /** Names are compared by their start, so that a huge one costs no time. */
  private static final int COMPARED_CHARACTERS = 100;

  private Spelling() {}

  /** " Did you mean `x`?", or the empty string if no known name is close. */
  public static String suggestion(String given, Iterable<String> known) {
    String typed = normalized(given);
    String best = null;
    List<String> endingSo = new ArrayList<>();
    double bestShare = 0.5;
    for (String name : known) {
      String candidate = normalized(name);
      double share =
          (double) distance(typed, candidate) / Math.max(typed.length(), candidate.length());
      if (typed.length() > 3 && candidate.contains(typed)) {
        share /= 2;
        if (candidate.endsWith(typed)) {
          endingSo.add(name);
        }
      }
      if (share < bestShare || (best == null && share == bestShare)) {
        best = name;
        bestShare = share;
      }
    }
    if (endingSo.size() == 2 && endingSo.contains(best) && bestShare > 0) {
      best = String.join("` or `", endingSo);
    }
    return best == null ? "" : " Did you mean `" + best + "`?";
  }

  private static String normalized(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_CHARACTERS)).toLowerCase(Locale.ROOT);
  }

  /** Levenshtein's distance. Neo4j's own copy of Commons Text is no part of its API. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[b.length()];
  }
}
