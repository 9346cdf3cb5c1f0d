package elli.traits;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/**
 * The frequent facts and the numbers of a sample of members, in bounded memory. When it is full,
 * every count drops by one, as in Misra and Gries's summary, so only rare facts are forgotten.
 */
final class FactCounts implements Values.Visitor, AutoCloseable {
  private static final int MAX_FACTS = 1 << 15;
  private static final int MAX_KEYS = 512;

  /** A map entry, a fact, its count and a short text. */
  private static final int FACT_BYTES = 200;

  /** A value and its member in arrays that double, and the value in sorted order. */
  private static final int NUMBER_BYTES = 32;

  private static final class Count {
    int members;
    int last = -1;
  }

  private final Allowance allowance;
  private final Map<Fact, Count> facts = new HashMap<>();
  private final Map<String, Numbers> numbers = new HashMap<>();
  private final Map<String, Integer> occurrences = new HashMap<>();

  /** The members with each set of labels, and the sets on which each key was seen. */
  private final Map<List<String>, Integer> kinds = new HashMap<>();

  private final Map<String, Set<List<String>>> carriers = new HashMap<>();
  private int mostFacts;
  private long bytes;
  private int size;
  private int member;
  private List<String> labels = List.of();

  FactCounts(Allowance allowance) {
    this.allowance = allowance;
  }

  /** What follows belongs to this member. */
  void start(int next, List<String> itsLabels) {
    member = next;
    labels = itsLabels;
    kinds.merge(labels, 1, Integer::sum);
    size++;
  }

  @Override
  public void category(String key, Object value) {
    add(new Fact(key, value));
  }

  void add(Fact fact) {
    if (!hasRoomFor(fact.key())) {
      return;
    }
    Count count = facts.computeIfAbsent(fact, absent -> new Count());
    if (count.last != member) {
      count.last = member;
      count.members++;
      occur(fact.key());
    }
    if (facts.size() > mostFacts) {
      mostFacts++;
      take(FACT_BYTES);
    }
    if (facts.size() > MAX_FACTS) {
      facts.values().removeIf(each -> --each.members == 0);
    }
  }

  @Override
  public void number(String key, double value, boolean isDays) {
    if (hasRoomFor(key)) {
      take(NUMBER_BYTES);
      numbers.computeIfAbsent(key, absent -> new Numbers(isDays)).add(member, value);
      occur(key);
    }
  }

  private void occur(String key) {
    occurrences.merge(key, 1, Integer::sum);
    if (carriers.computeIfAbsent(key, absent -> new HashSet<>()).add(labels)) {
      take(FACT_BYTES);
    }
  }

  private boolean hasRoomFor(String key) {
    return occurrences.size() < MAX_KEYS || occurrences.containsKey(key);
  }

  private void take(int more) {
    allowance.take(more);
    bytes += more;
  }

  /** The members in the sample. */
  int size() {
    return size;
  }

  int keyCount() {
    return occurrences.size();
  }

  /** How many facts with this key a member has, on average. */
  double perMember(String key) {
    return occurrences.getOrDefault(key, 0) / (double) size;
  }

  /**
   * The part of the members whose labels go with this key: films have a genre, and users do not.
   */
  double scope(String key) {
    return carriers.getOrDefault(key, Set.of()).stream()
            .mapToInt(kind -> kinds.getOrDefault(kind, 0))
            .sum()
        / (double) size;
  }

  double share(Fact fact) {
    if (fact.value() instanceof Range range) {
      Numbers values = numbers.get(fact.key());
      return values == null ? 0 : values.countIn(range) / (double) size;
    }
    Count count = facts.get(fact);
    return count == null ? 0 : count.members / (double) size;
  }

  /** Visits each fact but the numbers, with the members that have it. */
  void forEachFact(ObjIntConsumer<Fact> action) {
    facts.forEach((fact, count) -> action.accept(fact, count.members));
  }

  Map<String, Numbers> numbers() {
    return numbers;
  }

  @Override
  public void close() {
    allowance.giveBack(bytes);
  }
}
