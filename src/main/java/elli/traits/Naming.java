package elli.traits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Makes a name for each cluster, and tells equal ones apart. */
final class Naming {
  /**
   * A second trait joins the name if it tells this part of what the first does, or most lack that.
   */
  private static final double RUNNER_UP = 0.35;

  private static final int MAX_PART = 40;

  private Naming() {}

  /**
   * @param phrases each cluster's, the most telling first
   * @param representatives the caption of a cluster's representative
   */
  static List<String> names(List<List<Phrase>> phrases, IntFunction<String> representatives) {
    List<List<Phrase>> usable = phrases.stream().map(Naming::usable).toList();
    List<String> names = new ArrayList<>();
    for (List<Phrase> own : usable) {
      boolean speaks = !own.isEmpty() && !own.get(0).isCode();
      names.add(
          speaks
              ? join(own.subList(0, isPair(own) ? 2 : 1))
              : around(own, representatives.apply(names.size())));
    }
    for (int cluster : ambiguous(names)) {
      List<Phrase> own = usable.get(cluster);
      List<Phrase> narrower =
          own.stream().filter(each -> each.trait().lift() > own.get(0).trait().lift()).toList();
      if (!narrower.isEmpty()) {
        names.set(cluster, join(List.of(own.get(0), narrower.get(0))));
      }
    }
    for (int cluster : ambiguous(names)) {
      names.set(cluster, around(usable.get(cluster), representatives.apply(cluster)));
    }
    return names;
  }

  /** Whether the second phrase adds to the first. A country's continent does not. */
  private static boolean isPair(List<Phrase> phrases) {
    if (phrases.size() < 2) {
      return false;
    }
    Trait first = phrases.get(0).trait();
    Trait second = phrases.get(1).trait();
    boolean isBroader = second.share() >= first.share() && second.lift() < first.lift();
    return first.share() < 0.5
        || (!isBroader && phrases.get(1).information() >= RUNNER_UP * phrases.get(0).information());
  }

  /** The phrases in words, each text once. If a code tells far more than they do, that code. */
  private static List<Phrase> usable(List<Phrase> phrases) {
    Set<String> seen = new HashSet<>();
    List<Phrase> words =
        phrases.stream().filter(each -> !each.isCode() && seen.add(each.words())).toList();
    return words.isEmpty() || words.get(0).information() < RUNNER_UP * phrases.get(0).information()
        ? phrases.subList(0, Math.min(1, phrases.size()))
        : words;
  }

  private static String join(List<Phrase> phrases) {
    StringBuilder name = new StringBuilder();
    String topic = "";
    for (Phrase phrase : phrases) {
      boolean continues = !topic.isEmpty() && topic.equalsIgnoreCase(phrase.topic());
      topic = phrase.topic();
      name.append(name.isEmpty() ? "" : continues ? ", " : " · ");
      name.append(part(continues ? phrase.words() : topic + " " + phrase.words()));
    }
    return name.toString();
  }

  /** A name with the representative and the first phrase, if any: the one in words goes first. */
  private static String around(List<Phrase> phrases, String representative) {
    if (phrases.isEmpty()) {
      return "Around " + part(representative);
    }
    String first = join(phrases.subList(0, 1));
    return phrases.get(0).isCode()
        ? "Around " + part(representative) + " · " + first
        : first + " · around " + part(representative);
  }

  private static String part(String text) {
    return Caption.shortened(text.strip().replaceAll("\\s+", " "), MAX_PART);
  }

  private static List<Integer> ambiguous(List<String> names) {
    Map<String, Integer> uses = new HashMap<>();
    names.forEach(name -> uses.merge(name, 1, Integer::sum));
    List<Integer> clusters = new ArrayList<>();
    for (int cluster = 0; cluster < names.size(); cluster++) {
      if (uses.getOrDefault(names.get(cluster), 0) > 1) {
        clusters.add(cluster);
      }
    }
    return clusters;
  }
}
