package elli.model;

import elli.graph.Rows;

/**
 * The relationships of some types: those between members, or those that lead to items of one kind.
 *
 * @param kind that of the items, or {@link #DIRECT}
 * @param mask its {@link TypeGroups}
 * @param rows for each member, its weights to other members or its counts of shared items
 * @param clarity how far it guides the search, beside the other layers
 */
record Layer(int kind, int mask, Rows rows, double clarity) {
  static final int DIRECT = -1;

  boolean isDirect() {
    return kind == DIRECT;
  }

  Layer withClarity(double other) {
    return new Layer(kind, mask, rows, other);
  }
}
