package elli.traits;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A trait as part of a name.
 *
 * @param topic what the words need in front to be understood, such as a key; often empty
 * @param neighbor the caption of the trait's neighbour; null for a property
 */
record Phrase(
    Miner.Finding finding, Trait trait, String topic, String words, @Nullable Caption neighbor) {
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
      return new Phrase(finding, trait(finding, text), topic, text, caption);
    }
    if (value instanceof Range range) {
      Object shown = range.value();
      return new Phrase(finding, trait(finding, shown), key, shown.toString(), null);
    }
    if (value instanceof Boolean flag) {
      return new Phrase(finding, trait(finding, value), "", flag ? key : "not " + key, null);
    }
    String text = value.toString();
    boolean needsKey = !keys.isText(key) && (saysKey || isCryptic(text));
    return new Phrase(finding, trait(finding, value), needsKey ? key : "", text, null);
  }

  private static Trait trait(Miner.Finding finding, Object value) {
    return new Trait(finding.fact().key(), value, finding.share(), finding.lift());
  }

  private static boolean isCryptic(String text) {
    return CRYPTIC.matcher(text).matches();
  }

  double information() {
    return finding.information();
  }

  boolean wasClusteredOn() {
    return finding.wasClusteredOn();
  }

  String text() {
    return topic + " " + words;
  }

  /** A neighbour that is only numbered tells a reader as little as a hash does. */
  boolean isReadable() {
    return (neighbor == null || !neighbor.isCode()) && !MACHINE_TEXT.matcher(words).find();
  }

  boolean isAlternativeTo(Phrase other) {
    return trait.key().equals(other.trait.key())
        && (neighbor == null) == (other.neighbor == null)
        && !words.equals(other.words);
  }
}
