package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.config.LocalKeys;
import elli.config.ValueKind;
import elli.graph.Feature;
import elli.graph.Tokens;
import elli.model.TokenCount;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads and checks the members' {@code featureProperties} and {@code textProperties}. */
final class FeatureColumns {
  /** A point's exact coordinates, one of them sorted, and a reference. */
  private static final int SCRATCH_PER_MEMBER = 40;

  /** What was read. */
  record Values(List<Feature> features, List<Tokens> tokens) {}

  /**
   * How much some nodes hold.
   *
   * @param lengths the numbers in each feature that has some
   * @param tokens the properties that hold categories, tags or words
   * @param isComplete whether every property was found
   */
  record Shape(List<Integer> lengths, List<TokenCount.Sampled> tokens, boolean isComplete) {
    TokenCount least(long members) {
      return new TokenCount(tokens.stream().map(each -> each.least(members)).toList());
    }

    TokenCount most(long members) {
      return new TokenCount(tokens.stream().map(each -> each.most(members)).toList());
    }
  }

  private record Property(String name, Key<?> key) {}

  private final Store store;

  /** By name, so that their order in the configuration changes nothing. */
  private final List<Property> properties = new ArrayList<>();

  /** Null unless more values will be read later, since a vocabulary is large. */
  private final @Nullable List<Coding> codings;

  FeatureColumns(Store store, Config config) {
    this.store = store;
    codings = config.has(LocalKeys.TARGET_NODES) ? new ArrayList<>() : null;
    for (Key<List<String>> key : List.of(Keys.FEATURE_PROPERTIES, Keys.TEXT_PROPERTIES)) {
      if (config.has(key)) {
        Names.properties(store, config, key).stream()
            .sorted()
            .forEach(name -> properties.add(new Property(name, key)));
      }
    }
  }

  List<Coding> codings() {
    return codings == null ? List.of() : codings;
  }

  boolean isEmpty() {
    return properties.isEmpty();
  }

  Shape shape(NodeIds nodes, Job job) {
    List<Integer> lengths = new ArrayList<>();
    List<TokenCount.Sampled> tokens = new ArrayList<>();
    boolean isComplete = true;
    for (Property property : properties) {
      Column column = new Pass(nodes, property, share -> {}, bytes -> {}).read(job);
      isComplete &= column != null;
      if (column != null && column.length() > 0) {
        lengths.add(column.length());
      }
      if (column instanceof TokenColumn held) {
        tokens.add(held.sampled());
      }
    }
    return new Shape(lengths, tokens, isComplete);
  }

  /** The heap that reading takes beside the features themselves, as far as it can be foreseen. */
  long scratchBytes(Size size) {
    return isEmpty()
        ? 0
        : SCRATCH_PER_MEMBER * size.members() + TokenColumn.ENTRY_BYTES * size.tokens().entries();
  }

  /**
   * Reads them all.
   *
   * @param scratch is told how many tokens the property that is being read has room for
   * @param warn is told of those that some members lack, or that count for nothing
   */
  Values read(
      NodeIds members,
      Job job,
      DoubleConsumer progress,
      LongConsumer scratch,
      Consumer<String> warn) {
    Values values = new Values(new ArrayList<>(), new ArrayList<>());
    List<String> idle = new ArrayList<>();
    for (int at = 0; at < properties.size() && members.count() > 0; at++) {
      int done = at;
      Property property = properties.get(at);
      Pass pass =
          new Pass(
              members,
              property,
              share -> progress.accept((done + share) / properties.size()),
              scratch);
      Column column = pass.read(job);
      if (column == null) {
        throw new ElliException(
            "`%s` names the property `%s`, which no selected node has. Check it and"
                    .formatted(property.key.name(), property.name)
                + " `nodeLabels`; the features of connecting nodes are not read.");
      }
      Column.Verdict verdict = column.finish(values, job);
      if (verdict == Column.Verdict.TELLING && codings != null) {
        codings.add(column.coding(pass.kind));
      }
      if (verdict != Column.Verdict.TELLING) {
        idle.add(pass.whyIdle(verdict));
      } else if (pass.present < members.count()) {
        warn.accept(
            String.format(
                Locale.ROOT,
                "The %s is missing on %,d of %,d nodes, which are placed by what else they have.",
                pass.title(),
                members.count() - pass.present,
                members.count()));
      }
    }
    idle.forEach(warn);
    return values;
  }

  /** One pass over one property. Its first value tells what kind of column it is. */
  private final class Pass implements Store.ValueVisitor {
    private final NodeIds nodes;
    private final Property property;
    private final boolean isText;
    private final DoubleConsumer progress;
    private final LongConsumer scratch;
    private @Nullable Column column;
    private ValueKind kind = ValueKind.OTHER;
    private int first;
    private String firstValue = "";
    private int present;

    Pass(NodeIds nodes, Property property, DoubleConsumer progress, LongConsumer scratch) {
      this.nodes = nodes;
      this.property = property;
      this.isText = property.key.equals(Keys.TEXT_PROPERTIES);
      this.progress = progress;
      this.scratch = scratch;
    }

    /** Null if no node has a value. */
    @Nullable Column read(Job job) {
      store.readProperty(nodes, property.name, job, this);
      return column;
    }

    @Override
    public void visit(int index, @Nullable Object value) {
      if (value == null || Coding.isMissing(value)) {
        return;
      }
      ValueKind own = ValueKind.of(value);
      if (isText ? own != ValueKind.STRING && own != ValueKind.TAGS : own == ValueKind.OTHER) {
        throw new ElliException(
            "%s has %s in `%s`. %s"
                .formatted(
                    subject(index),
                    CypherValues.describe(value),
                    property.name,
                    isText
                        ? "A text is a string or a list of strings. List other values in"
                            + " `featureProperties`."
                        : "A feature is a number, a string, a boolean, a temporal value, a point, a"
                            + " vector, or a list of numbers or of strings."));
      }
      if (column == null) {
        column = open(own);
        kind = own;
        first = index;
        firstValue = CypherValues.describe(value);
      } else if (!isText && !Coding.areAlike(own, kind)) {
        throw new ElliException(
            "%s has %s in `%s`, and %s has %s. A feature's values must be of one type: convert them, as with toFloat() or toString()."
                .formatted(
                    subject(index),
                    CypherValues.describe(value),
                    property.name,
                    subject(first),
                    firstValue));
      }
      column.add(index, value);
      if (++present % Job.GRAIN == 0) {
        progress.accept((double) index / nodes.count());
      }
    }

    private Column open(ValueKind own) {
      if (own != ValueKind.STRING && own != ValueKind.BOOLEAN && own != ValueKind.TAGS) {
        return new NumberColumn(property.name, own, nodes.count(), this::subject);
      }
      Tokens.Kind held = own == ValueKind.TAGS ? Tokens.Kind.TAGS : Tokens.Kind.CATEGORY;
      return new TokenColumn(
          property.name, isText ? Tokens.Kind.WORDS : held, nodes.count(), scratch);
    }

    private String subject(int index) {
      return store.describe(nodes.id(index));
    }

    String title() {
      return (isText ? "text `" : "feature `") + property.name + "`";
    }

    String whyIdle(Column.Verdict verdict) {
      String reason =
          verdict == Column.Verdict.CONSTANT
              ? "is the same on every node that has it"
              : isText
                  ? "has no word that two nodes share"
                  : "is different on every node, as an id is";
      boolean mayBeProse =
          verdict == Column.Verdict.UNSHARED && !isText && kind == ValueKind.STRING;
      return "The %s %s, so it counts for nothing.%s"
          .formatted(
              title(),
              reason,
              mayBeProse ? " If it is free text, list it in `textProperties`." : "");
    }
  }
}
