package elli.source;

import elli.graph.Graph;

/**
 * A graph that was read, and the database nodes that its nodes stand for.
 *
 * @param relationshipCount each relationship that was read, once, those of weight zero included
 * @param reader what read it, for the diagnostics
 */
public record Projection(Graph graph, NodeIds nodes, long relationshipCount, String reader) {}
