package elli.config;

import java.lang.Character.UnicodeScript;
import java.text.BreakIterator;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Breaks text into words in lower case, by the JDK's rules. Where a script has no spaces, each two
 * neighbouring characters count as a word. One thread uses it.
 */
public final class Words {
  /** A longer run of letters is a hash or an encoded file. */
  private static final int LONGEST = 40;

  private final BreakIterator breaks = BreakIterator.getWordInstance(Locale.ROOT);

  /** Visits the words in order, repeats included. */
  public void split(String text, Consumer<String> visitor) {
    for (int start = 0, end; start < text.length(); start = end + 1) {
      boolean plain = true;
      for (end = start; end < text.length() && text.charAt(end) > ' '; end++) {
        int letter = text.charAt(end) | 0x20;
        plain &= letter >= 'a' && letter <= 'z';
      }
      // No rule breaks a run of Latin letters, and asking takes ten times as long.
      if (plain) {
        word(text.substring(start, end).toLowerCase(Locale.ROOT), visitor);
      } else {
        splitRun(text.substring(start, end), visitor);
      }
    }
  }

  private void splitRun(String run, Consumer<String> visitor) {
    String text = Normalizer.normalize(run, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    for (int start = 0, end; start < text.length(); start = end) {
      boolean unspaced = isUnspaced(text.codePointAt(start));
      end = start;
      while (end < text.length() && isUnspaced(text.codePointAt(end)) == unspaced) {
        end += Character.charCount(text.codePointAt(end));
      }
      if (unspaced) {
        pairs(text.substring(start, end).codePoints().toArray(), visitor);
      } else {
        splitByRules(text.substring(start, end), visitor);
      }
    }
  }

  private void splitByRules(String text, Consumer<String> visitor) {
    breaks.setText(text);
    for (int start = 0, end; (end = breaks.next()) != BreakIterator.DONE; start = end) {
      String piece = text.substring(start, end);
      if (piece.codePoints().anyMatch(Character::isLetterOrDigit)) {
        word(piece, visitor);
      }
    }
  }

  private static void word(String word, Consumer<String> visitor) {
    if (!word.isEmpty() && word.length() <= LONGEST) {
      visitor.accept(word);
    }
  }

  private static void pairs(int[] characters, Consumer<String> visitor) {
    for (int at = 0; at < Math.max(1, characters.length - 1); at++) {
      visitor.accept(new String(characters, at, Math.min(2, characters.length)));
    }
  }

  /** The mark that lengthens a Japanese vowel belongs to no script of its own. */
  private static boolean isUnspaced(int character) {
    if (character < '\u0E00') {
      return false;
    }
    return switch (UnicodeScript.of(character)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL, THAI, LAO, KHMER, MYANMAR -> true;
      default -> character == '\u30FC';
    };
  }
}
