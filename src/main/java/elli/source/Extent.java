package elli.source;

/** What is known of a graph's size before it is read. */
public record Extent(Size least, Size most) {}
