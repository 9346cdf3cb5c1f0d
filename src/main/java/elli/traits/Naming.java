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
    List<String> names = new ArrayList<>();
    for (int cluster = 0; cluster < phrases.size(); cluster++) {
      List<Phrase> usable = usable(phrases.get(cluster));
      if (usable.isEmpty()) {
        names.add("Around " + part(representatives.apply(cluster)));
      } else {
        boolean isPair =
            usable.size() > 1
                && (usable.get(0).trait().share() < 0.5
                    || usable.get(1).information() >= RUNNER_UP * usable.get(0).information());
        String name = join(usable.subList(0, isPair ? 2 : 1));
        names.add(usable.get(0).isCode() ? around(name, representatives.apply(cluster)) : name);
      }
    }
    for (int cluster : ambiguous(names)) {
      List<Phrase> usable = usable(phrases.get(cluster));
      if (usable.size() > 1) {
        names.set(cluster, join(usable.subList(0, Math.min(3, usable.size()))));
      }
    }
    for (int cluster : ambiguous(names)) {
      if (!phrases.get(cluster).isEmpty()) {
        names.set(cluster, around(names.get(cluster), representatives.apply(cluster)));
      }
    }
    return names;
  }

  /** The phrases in words, each text once. Failing those, the first code. */
  private static List<Phrase> usable(List<Phrase> phrases) {
    Set<String> seen = new HashSet<>();
    List<Phrase> words =
        phrases.stream().filter(each -> !each.isCode() && seen.add(each.words())).toList();
    return words.isEmpty() ? phrases.subList(0, Math.min(1, phrases.size())) : words;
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

  private static String around(String name, String representative) {
    return name + " · around " + part(representative);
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
