/**
 * The paper's cosine nearest-neighbour graph of a set of vectors. Depends on {@code graph}, {@code
 * runtime} and {@code kernel}.
 */
@NullMarked
package elli.neighbors;

import org.jspecify.annotations.NullMarked;
