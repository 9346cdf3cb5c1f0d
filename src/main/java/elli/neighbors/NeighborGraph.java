package elli.neighbors;

import elli.graph.PropertyGraph;

/**
 * A nearest-neighbour graph, and how its search went.
 *
 * @param graph has a node for each vector given, and names the original of each copy
 * @param exact whether every pair was compared
 * @param recall the share of the true neighbours that a sample of the nodes lists; 1 if exact
 */
public record NeighborGraph(PropertyGraph graph, boolean exact, double recall) {}
