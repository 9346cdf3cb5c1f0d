package elli.traits;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A trait as part of a name.
 *
 * @param topic what the words need in front to be understood, such as a key; often empty
 * @param isReadable whether it may stand in a name
 * @param neighbor the caption of the trait's neighbour; null for a property
 */
record Phrase(
    Miner.Finding finding,
    Trait trait,
    double information,
    String topic,
    String words,
    boolean isReadable,
    @Nullable Caption neighbor) {
  /** Values such as "yes", "US-AK" or "12/3" do not explain themselves. */
  private static final Pattern CRYPTIC = Pattern.compile(".{1,3}|\\P{Ll}{4,6}|\\P{L}*");

  /** What programs write for each other: JSON, markup, and a hash of seven digits or more. */
  private static final Pattern MACHINE_TEXT =
      Pattern.compile(
          "^\\s*(\\{|\\[\\s*[\\[{\"'\\d-]|\\[\\s*]|<[\\w?!].*>)|[\"']\\s*:\\s*[\\[{\"'\\d]"
              + "|(?<!\\p{Alnum})(?=[a-f]*+\\d++[a-f]++\\d|\\d*+[a-f]++\\d++[a-f])[\\da-f]{7,}"
              + "(?!\\p{Alnum})");

  /**
   * @param saysKey whether any value needs its key, as one of several that were clustered on
   */
  static Phrase of(Miner.Finding finding, Captions captions, TraitKeys keys, boolean saysKey) {
    String key = finding.fact().key();
    Object value = finding.fact().value();
    if (value instanceof Fact.Neighbor neighbor) {
      Caption caption = captions.of(neighbor.node());
      String text = caption.text();
      String topic =
          saysKey
              ? key.toLowerCase(Locale.ROOT).replace('_', ' ')
              : isCryptic(text) ? caption.label() : "";
      // A neighbour that is only numbered tells a reader as little as a hash does.
      return of(finding, text, topic, text, !caption.isCode(), caption);
    }
    if (value instanceof Range range) {
      return of(finding, range.value(), key, range.value().toString(), true, null);
    }
    if (value instanceof Boolean flag) {
      return of(finding, value, "", flag ? key : "not " + key, true, null);
    }
    String text = value.toString();
    return keys.isText(key)
        ? of(
            finding, text, "", text, !Fillers.include(text, finding.table().shareElsewhere()), null)
        : of(finding, text, saysKey || isCryptic(text) ? key : "", text, true, null);
  }

  private static Phrase of(
      Miner.Finding finding,
      Object value,
      String topic,
      String words,
      boolean speaks,
      @Nullable Caption neighbor) {
    Contingency table = finding.table();
    Trait trait = new Trait(finding.fact().key(), value, table.share(), finding.lift());
    boolean isReadable = speaks && !MACHINE_TEXT.matcher(words).find();
    return new Phrase(finding, trait, table.information(), topic, words, isReadable, neighbor);
  }

  private static boolean isCryptic(String text) {
    return CRYPTIC.matcher(text).matches();
  }

  boolean wasClusteredOn() {
    return finding.wasClusteredOn();
  }

  String text() {
    return topic + " " + words;
  }

  /** Whether it only adds a bracket to what the other says, as a namesake's caption does. */
  boolean elaborates(Phrase other) {
    return information == other.information && words.startsWith(other.words + " (");
  }

  boolean isAlternativeTo(Phrase other) {
    return trait.key().equals(other.trait.key())
        && (neighbor == null) == (other.neighbor == null)
        && !words.equals(other.words);
  }
}
