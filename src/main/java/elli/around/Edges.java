package elli.around;

/**
 * The edges of one node. The other end need not list them in return.
 *
 * @param isMember false for a connecting node
 * @param ends each once
 * @param weights positive
 * @param degree their sum, and for a hub that of the edges which are not listed too
 */
public record Edges(boolean isMember, long[] ends, double[] weights, double degree) {}
