package elli.traits;

import java.util.Set;

/** Tells the words that only hold a sentence together, and so name no topic. */
final class Fillers {
  private static final Set<String> ENGLISH =
      Set.of(
          """
          a about after again all also am an and any are aren't as at be because been before being \
          but by can can't cannot could did didn't do does doesn't don't for from get got had has \
          hasn't have haven't having he her here him his how i i'd i'm i've if in into is isn't it \
          it's its just may me might more most much must my no not of on one or other our out please \
          she should so some such than that the their them then there these they this those to too \
          up us very was wasn't we were what what's when where which while who why will with won't \
          would you your\
          """
              .split(" "));

  /** In any language such words are short, and common whatever the topic. */
  private static final int SHORT = 3;

  private static final double COMMON = 0.1;

  private Fillers() {}

  /**
   * @param shareElsewhere the part of the other clusters' members that have the word
   */
  static boolean include(String word, double shareElsewhere) {
    return ENGLISH.contains(word.replace('’', '\''))
        || (word.length() <= SHORT && shareElsewhere > COMMON);
  }
}
