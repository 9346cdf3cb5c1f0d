package elli.model;

import elli.graph.Feature;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.graph.Tokens;
import elli.runtime.Job;
import elli.search.Settings;
import elli.search.Term;
import elli.terms.CosineTerm;
import elli.terms.DirectionTerm;
import elli.terms.Directions;
import elli.terms.ItemTerm;
import elli.terms.Items;
import elli.terms.Table;
import elli.terms.TableTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the members themselves hold, as terms.
 *
 * @param vectors each vector and each place
 * @param table the numbers, and the categories that have few values
 * @param view the table as points, for ELLI to embed and for smoothing
 * @param kinds a term for each text, each list of tags and each other category
 * @param items those counts side by side, as far as they may guide the search
 */
record Properties(
    List<Directions> vectors,
    @Nullable Table table,
    @Nullable Directions view,
    List<ItemTerm> kinds,
    Rows items) {
  static Properties of(PropertyGraph input, Job job) {
    Properties own = of(input.memberCount(), input.features(), input.data().tokens(), job);
    Table table = own.table;
    return new Properties(
        own.vectors,
        table,
        table == null ? null : Features.lifted(table.view(job), table.viewWidth() + 1, true, job),
        own.kinds,
        own.items);
  }

  /** Without a {@link #view}. */
  static Properties of(int members, List<Feature> features, List<Tokens> tokens, Job job) {
    List<Rows> categories = new ArrayList<>();
    List<Tokens> others = new ArrayList<>();
    for (Tokens each : tokens) {
      Rows counts = Items.shared(each.counts(), job);
      if (each.kind() == Tokens.Kind.CATEGORY && counts.columnCount() <= Table.MAX_VALUES) {
        categories.add(counts);
      } else if (counts.entryCount() > 0) {
        others.add(new Tokens(each.name(), each.kind(), counts));
      }
    }
    List<Feature> numbers = features.stream().filter(each -> each.length() == 1).toList();
    Table table = Table.of(members, numbers, categories, job);
    List<Directions> vectors = Features.ofVectors(features, job);
    // Beside other columns, the cosines would let one with many values outweigh them.
    boolean isAlone = table == null && vectors.isEmpty();
    return new Properties(
        vectors,
        table,
        null,
        others.stream()
            .map(each -> ItemTerm.of(each.counts(), 1, job))
            .filter(Objects::nonNull)
            .toList(),
        Items.sideBySide(
            members,
            others.stream()
                .filter(each -> isAlone || each.kind() == Tokens.Kind.WORDS)
                .map(Tokens::counts)
                .toList()));
  }

  boolean isEmpty() {
    return directions().isEmpty() && kinds.isEmpty();
  }

  /** All that has coordinates. */
  List<Directions> directions() {
    return Stream.concat(vectors.stream(), Stream.ofNullable(view)).toList();
  }

  /** The terms of the data as it was read. Their nats are evidence. */
  List<Term> observed(double importance) {
    List<Term> terms = dense(importance, importance);
    kinds.forEach(kind -> terms.add(kind.times(importance)));
    return terms;
  }

  /**
   * The terms that guide the search.
   *
   * @param smoothed what stands for the {@link #directions}, if anything does
   * @param isAlone whether no relationship counts
   */
  List<Term> guiding(
      double importance, @Nullable List<Directions> smoothed, boolean isAlone, Job job) {
    List<Term> terms =
        smoothed == null
            ? dense(
                importance, (isAlone ? Settings.TABLE_ALONE : Settings.TABLE_BESIDE) * importance)
            : new ArrayList<>();
    if (smoothed != null) {
      smoothed.forEach(each -> terms.add(new DirectionTerm(each, importance)));
    }
    boolean hasCosines = items.entryCount() > 0;
    kinds.forEach(
        kind -> terms.add(kind.times(hasCosines ? Settings.ITEM_SHARE * importance : importance)));
    if (hasCosines) {
      double mass = kinds.stream().mapToDouble(ItemTerm::mass).sum() / items.rowCount();
      terms.add(
          new CosineTerm(Items.unitVectors(items, job), Settings.COSINE_NATS * importance * mass));
    }
    return terms;
  }

  private List<Term> dense(double importance, double ofTable) {
    List<Term> terms = new ArrayList<>();
    vectors.forEach(each -> terms.add(new DirectionTerm(each, importance)));
    if (table != null) {
      terms.add(new TableTerm(table, ofTable));
    }
    return terms;
  }
}
