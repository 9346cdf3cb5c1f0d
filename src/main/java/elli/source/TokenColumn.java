package elli.source;

import elli.config.CypherValues;
import elli.config.ValueKind;
import elli.config.Words;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tokens;
import elli.model.TokenCount;
import elli.runtime.Job;
import elli.search.Nats;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Collects the categories, tags or words of one property, member by member. */
final class TokenColumn implements Column {
  /** A value in the map that numbers them takes as much heap as this many entries. */
  private static final int VALUE_ENTRIES = 4;

  /** An entry in arrays that double, and in the finished matrix. */
  static final int ENTRY_BYTES = 24;

  private final String name;
  private final Tokens.Kind kind;
  private final int members;
  private final Rows.Builder rows;
  private final LongConsumer scratch;
  private final Words words = new Words();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** The numbers of the present member's tokens. */
  private int[] held = new int[16];

  private int heldCount;
  private int next;
  private long entries;

  /** Each token's column in the finished matrix, or -1. */
  private int[] kept = {};

  /** {@code scratch} is told now and then how many entries would take the heap that it does. */
  TokenColumn(String name, Tokens.Kind kind, int members, LongConsumer scratch) {
    this.name = name;
    this.kind = kind;
    this.members = members;
    this.scratch = scratch;
    rows = new Rows.Builder(members, members);
  }

  @Override
  public void add(int member, Object value) {
    skipTo(member);
    heldCount = 0;
    for (Object item : CypherValues.asList(value)) {
      if (kind == Tokens.Kind.WORDS) {
        words.split(item.toString(), this::hold);
      } else {
        hold(item.toString());
      }
    }
    Arrays.sort(held, 0, heldCount);
    for (int at = 0, first = 0; at < heldCount; at++) {
      if (at + 1 == heldCount || held[at + 1] != held[at]) {
        // A word that a text has used is likely to come again, so a repeat says less.
        rows.add(
            held[at],
            kind == Tokens.Kind.WORDS && at > first ? Nats.log(2 + at - first) / Nats.LOG_2 : 1);
        first = at + 1;
        entries++;
      }
    }
    skipTo(member + 1);
    if (member % Job.GRAIN == 0) {
      scratch.accept(entries + (long) VALUE_ENTRIES * numbers.size());
    }
  }

  /** What it holds, in place of {@link #finish}. */
  TokenCount.Sampled sampled() {
    skipTo(members);
    int[] holders = rows.build(numbers.size()).columnLengths();
    long singles = Arrays.stream(holders).filter(count -> count == 1).count();
    return new TokenCount.Sampled(kind, members, entries, holders.length, singles);
  }

  private void hold(String token) {
    if (heldCount == held.length) {
      held = Arrays.copyOf(held, 2 * heldCount);
    }
    held[heldCount++] = numbers.computeIfAbsent(token, unused -> numbers.size());
  }

  private void skipTo(int member) {
    for (; next < member; next++) {
      rows.endRow();
    }
  }

  /** A value that only one member has is as good as missing. */
  @Override
  public Verdict finish(FeatureColumns.Values into, Job job) {
    skipTo(members);
    Rows all = rows.build(numbers.size());
    int[] holders = all.columnLengths();
    long filled = IntStream.range(0, members).filter(member -> all.length(member) > 0).count();
    kept = new int[holders.length];
    int count = 0;
    for (int item = 0; item < kept.length; item++) {
      kept[item] = holders[item] > 1 ? count++ : -1;
    }
    if (count == 0 && filled != 1) {
      return Verdict.UNSHARED;
    }
    if (Arrays.stream(holders).allMatch(each -> each == filled)
        && (kind == Tokens.Kind.CATEGORY || filled == members || count == 0)) {
      return Verdict.CONSTANT;
    }
    Rows shared = all.select(Groups.singletons(members), item -> kept[item], count, job);
    into.tokens().add(new Tokens(name, kind, shared));
    return Verdict.TELLING;
  }

  @Override
  public Coding coding(ValueKind valueKind) {
    Map<String, Integer> vocabulary = new HashMap<>();
    numbers.forEach(
        (token, number) -> {
          if (kept[number] >= 0) {
            vocabulary.put(token, kept[number]);
          }
        });
    return new Coding(name, valueKind, kind, vocabulary, new double[0], 0);
  }

  /** One value's counts, by the columns of a vocabulary. */
  static Map<Integer, Double> counts(
      Object value, Tokens.Kind kind, Map<String, Integer> vocabulary) {
    TokenColumn one = new TokenColumn("", kind, 1, entries -> {});
    one.add(0, value);
    Rows row = one.rows.build(one.numbers.size());
    Map<Integer, Double> counts = new TreeMap<>();
    one.numbers.forEach(
        (token, number) -> {
          Integer column = vocabulary.get(token);
          if (column != null) {
            counts.put(column, row.value(number));
          }
        });
    return counts;
  }
}
