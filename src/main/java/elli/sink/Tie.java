package elli.sink;

import java.util.Map;

/**
 * A relationship that is stored, or is to be.
 *
 * @param id -1 until it is stored
 */
public record Tie(long id, long from, long to, Map<String, Object> values) {}
