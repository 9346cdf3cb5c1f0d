package elli.sink;

import java.util.List;
import java.util.Map;

/**
 * A stored node at one moment.
 *
 * @param values those of the properties asked for that it has
 */
public record NodeState(List<String> labels, Map<String, Object> values) {}
