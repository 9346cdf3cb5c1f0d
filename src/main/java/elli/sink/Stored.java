package elli.sink;

import elli.pipeline.Clustering;
import java.util.List;

/**
 * What a sink made of a clustering.
 *
 * @param clustering with the representatives that were flagged
 * @param properties the values that stand for it, changed or not
 * @param skipped the nodes that were left alone because others had changed them
 */
public record Stored(Clustering clustering, long properties, long skipped, List<String> warnings) {}
