package elli.traits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Names the clusters of one level after another, from the coarsest on, so that no two share a name.
 */
public final class Naming {
  /** Each name that is given, with the size of its cluster. */
  private final Map<String, Integer> given = new HashMap<>();

  private int level;

  /**
   * What a name can be made of.
   *
   * @param clauses those of a {@link Claim}, or none
   * @param singlesOut whether they tell the cluster from the others
   * @param representative its caption
   */
  record Draft(List<List<Phrase>> clauses, boolean singlesOut, String representative, int size) {}

  /** The names of the next level. */
  List<String> names(List<Draft> drafts, Abbreviations parts) {
    List<String> claims = drafts.stream().map(draft -> text(draft.clauses, parts)).toList();
    Map<String, Integer> uses = new HashMap<>();
    claims.forEach(claim -> uses.merge(claim, 1, Integer::sum));
    Map<String, Integer> coarser = new HashMap<>(given);
    Map<String, Integer> namesakes = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (Draft draft : drafts) {
      String name = claims.get(names.size());
      // A cluster that goes on unsplit has nothing but its level to tell it from its parent.
      boolean isTaken = coarser.getOrDefault(name, draft.size) != draft.size;
      if (!draft.singlesOut || uses.getOrDefault(name, 0) > 1 || isTaken) {
        name += (name.isEmpty() ? "Around " : " · around ") + parts.of(draft.representative);
      }
      String stem = coarser.containsKey(name) ? name + " (level " + level + ")" : name;
      IntFunction<String> numbered = number -> number == 1 ? stem : stem + " (" + number + ")";
      do {
        name = numbered.apply(namesakes.merge(stem, 1, Integer::sum));
      } while (given.putIfAbsent(name, draft.size) != null);
      names.add(name);
    }
    level++;
    return names;
  }

  private static String text(List<List<Phrase>> clauses, Abbreviations parts) {
    return clauses.stream().map(each -> clause(each, parts)).collect(Collectors.joining(" · "));
  }

  /** As in "country IN, PK or LK". */
  private static String clause(List<Phrase> alternatives, Abbreviations parts) {
    String topic = alternatives.stream().map(Phrase::topic).max(String::compareTo).orElseThrow();
    List<String> words = alternatives.stream().map(each -> parts.of(each.words())).toList();
    int last = words.size() - 1;
    String others = last == 0 ? "" : String.join(", ", words.subList(0, last)) + " or ";
    return (parts.of(topic) + " " + others + words.get(last)).strip();
  }
}
