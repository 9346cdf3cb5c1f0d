package elli.traits;

/**
 * Something that is common in a cluster, and more so than chance explains.
 *
 * @param key a property, or the type of a relationship
 * @param value the property's value, a range as text, or the neighbour's caption
 * @param share the part of the cluster that has it
 * @param lift that share divided by the share among all members
 */
public record Trait(String key, Object value, double share, double lift) {}
