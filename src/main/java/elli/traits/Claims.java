package elli.traits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Combines a cluster's traits into the most telling short claim that is true of most members. */
final class Claims {
  /** What still reads as a name. */
  private static final int MAX_CLAUSES = 3;

  private static final int MAX_ALTERNATIVES = 3;
  private static final int MAX_TRAITS = 4;

  private static final Comparator<Claim> BY_WORTH = Comparator.comparingDouble(Claim::worth);
  private static final Comparator<Claim> BY_MERIT =
      Comparator.comparing(Claim::singlesOut).thenComparing(BY_WORTH);

  /** A claim for each trait, the most telling first. */
  private final List<Claim> singles;

  /** The claims that were found true of most. */
  private final List<Claim> found = new ArrayList<>();

  private Claims(List<Claim> singles) {
    this.singles = singles;
  }

  /**
   * What was clustered on goes first, unless only other traits single the cluster out.
   *
   * @param phrases the most telling first
   * @return null if nothing readable is true of most members
   */
  static @Nullable Claim best(List<Phrase> phrases, Function<Phrase, Claim> claimOf) {
    Set<Object> said = new HashSet<>();
    List<Claim> all =
        phrases.stream()
            .filter(Phrase::isReadable)
            .filter(phrase -> phrases.stream().noneMatch(phrase::elaborates))
            .sorted(Comparator.comparing(phrase -> !phrase.wasClusteredOn()))
            // A property often repeats what a relationship says.
            .filter(phrase -> said.add(List.of(phrase.words(), phrase.information())))
            .map(claimOf)
            .toList();
    List<Claim> used = all.stream().filter(each -> phrase(each).wasClusteredOn()).toList();
    Claim preferred = new Claims(used).search();
    if (used.size() == all.size() || (preferred != null && preferred.singlesOut())) {
      return preferred;
    }
    Claim other = new Claims(all).search();
    return preferred == null || (other != null && other.singlesOut()) ? other : preferred;
  }

  private static Phrase phrase(Claim single) {
    return single.clauses().get(0).get(0);
  }

  /** Adds the best clause again and again, and takes the best claim that it met on the way. */
  private @Nullable Claim search() {
    Claim sofar = null;
    for (int clause = 0; clause < MAX_CLAUSES; clause++) {
      int before = found.size();
      UnaryOperator<Claim> joined = sofar == null ? UnaryOperator.identity() : sofar::and;
      List<Phrase> taken = sofar == null ? List.of() : sofar.phrases();
      List<Claim> open = singles.stream().filter(each -> isNew(phrase(each), taken)).toList();
      int room = Math.min(MAX_ALTERNATIVES, MAX_TRAITS - taken.size());
      open.forEach(first -> widen(first, open, joined, room));
      sofar = found.subList(before, found.size()).stream().max(BY_WORTH).orElse(null);
      if (sofar == null) {
        break;
      }
    }
    return found.stream().max(BY_MERIT).map(this::withTwin).orElse(null);
  }

  private static boolean isNew(Phrase phrase, List<Phrase> taken) {
    return taken.stream().noneMatch(each -> each.text().equalsIgnoreCase(phrase.text()));
  }

  /** Tries the clause of one trait, and those that its best alternatives make of it. */
  private void widen(Claim first, List<Claim> open, UnaryOperator<Claim> joined, int room) {
    List<Claim> others = new ArrayList<>(open.subList(open.indexOf(first) + 1, open.size()));
    others.removeIf(each -> !phrase(each).isAlternativeTo(phrase(first)));
    Claim clause = first;
    for (int size = 1; size <= room; size++) {
      Claim whole = joined.apply(clause);
      if (whole.isTrueOfMost() && whole.table().exceedsTheRest(Miner.MIN_FACTOR)) {
        found.add(whole);
      }
      if (size == room || others.isEmpty()) {
        return;
      }
      Claim narrow = clause;
      List<Double> worths =
          others.stream().map(each -> joined.apply(narrow.or(each)).worth()).toList();
      clause = clause.or(others.remove(worths.indexOf(Collections.max(worths))));
    }
  }

  /** Of two traits with the same holders neither has the better right to be the name. */
  private Claim withTwin(Claim claim) {
    return claim.phrases().size() > 1
        ? claim
        : singles.stream()
            .filter(each -> isNew(phrase(each), claim.phrases()))
            .filter(each -> !phrase(each).words().equals(phrase(claim).words()))
            .filter(each -> each.extent().equals(claim.extent()))
            .findFirst()
            .map(claim::and)
            .orElse(claim);
  }
}
