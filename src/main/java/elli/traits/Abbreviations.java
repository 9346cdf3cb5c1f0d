package elli.traits;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shortens the parts of names so that each keeps what tells it from the others. */
final class Abbreviations {
  private static final int MAX_LENGTH = 40;

  /** What is kept of a start that others share. */
  private static final int HEAD = 12;

  private static final int TAIL = MAX_LENGTH - HEAD - 1;
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+");

  private final NavigableSet<String> texts = new TreeSet<>();

  Abbreviations(Stream<String> all) {
    all.map(Abbreviations::plain).filter(text -> text.length() > TAIL).forEach(texts::add);
  }

  private static String plain(String text) {
    return SPACES.matcher(Caption.withoutOverrides(text)).replaceAll(" ").strip();
  }

  String of(String whole) {
    String text = plain(whole);
    int[] letters = text.codePoints().toArray();
    if (letters.length <= MAX_LENGTH) {
      return text;
    }
    int shared = Math.max(shared(letters, texts.lower(text)), shared(letters, texts.higher(text)));
    // A path or a dotted name gets more specific towards its end, and a phrase seldom does.
    if (shared < TAIL && (text.contains(" ") || shared > HEAD)) {
      return Caption.shortened(text, MAX_LENGTH);
    }
    int from = letters.length - TAIL;
    if (shared >= TAIL) {
      from = Math.min(from, shared - HEAD);
    }
    int word = from;
    while (word < from + HEAD && Character.isLetterOrDigit(letters[word - 1])) {
      word++;
    }
    from = word < from + HEAD ? word : from;
    String rest = new String(letters, from, letters.length - from);
    return new String(letters, 0, HEAD) + "…" + Caption.shortened(rest, TAIL);
  }

  /** The length of the start that both have. */
  private static int shared(int[] letters, @Nullable String other) {
    return other == null ? 0 : Arrays.mismatch(letters, other.codePoints().toArray());
  }
}
