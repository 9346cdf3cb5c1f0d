package elli.traits;

import java.util.List;
import java.util.Map;

/**
 * What a cluster is.
 *
 * @param name a few words from the traits or, failing those, from the representative's caption
 * @param labels how many members have each label
 * @param traits the most telling first
 */
public record Profile(String name, Map<String, Long> labels, List<Trait> traits) {}
