package elli.source;

/**
 * A relationship, a pair or a likeness of vectors, seen from one end. The links to one node add up
 * to the weight of the edge to it.
 *
 * @param node the other end
 * @param isMember false for a connecting node
 * @param weight negative if it repels
 */
public record Link(long node, boolean isMember, String type, double weight) {
  Link withWeight(double other) {
    return new Link(node, isMember, type, other);
  }
}
