package elli.traits;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A trait as part of a name.
 *
 * @param topic what the words need in front to be understood, such as a key; often empty
 * @param isCode whether it is only a number, which tells a reader little
 * @param neighbor the caption of the trait's neighbour; null for a property
 */
record Phrase(
    Trait trait,
    String topic,
    String words,
    boolean isCode,
    double information,
    @Nullable Caption neighbor) {
  /** Values such as "yes", "US-AK" or "12/3" do not explain themselves. */
  private static final Pattern CRYPTIC = Pattern.compile(".{1,3}|\\P{Ll}{4,6}|\\P{L}*");

  static Phrase of(Miner.Finding finding, Captions captions) {
    String key = finding.fact().key();
    Object value = finding.fact().value();
    if (value instanceof Fact.Neighbor neighbor) {
      Caption caption = captions.of(neighbor.node());
      String text = caption.text();
      String topic = isCryptic(text) && !caption.isId() ? caption.label() : "";
      Trait trait = new Trait(key, text, finding.share(), finding.lift());
      return new Phrase(trait, topic, text, caption.isCode(), finding.information(), caption);
    }
    if (value instanceof Range range) {
      return of(finding, range.value(), key, range.value().toString(), range.isPoint());
    }
    if (value instanceof Boolean flag) {
      return of(finding, value, "", flag ? key : "not " + key, false);
    }
    return of(finding, value, isCryptic(value.toString()) ? key : "", value.toString(), false);
  }

  private static Phrase of(
      Miner.Finding finding, Object value, String topic, String words, boolean isCode) {
    Trait trait = new Trait(finding.fact().key(), value, finding.share(), finding.lift());
    return new Phrase(trait, topic, words, isCode, finding.information(), null);
  }

  private static boolean isCryptic(String text) {
    return CRYPTIC.matcher(text).matches();
  }
}
