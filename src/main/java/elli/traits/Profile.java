package elli.traits;

import java.util.List;
import java.util.Map;

/**
 * What a cluster is.
 *
 * @param name a few words from the traits or, failing those, from the representative's caption
 * @param labels how many members have each label
 * @param traits the most telling first
 * @param unnamed the labels of the representative and the traits' neighbours that only have an id
 */
public record Profile(
    String name, Map<String, Long> labels, List<Trait> traits, List<String> unnamed) {
  public Profile named(String other) {
    return new Profile(other, labels, traits, unnamed);
  }
}
