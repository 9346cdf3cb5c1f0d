/** {@code ./elli bench vectors}: the neighbour search and its clusters, beside their peers. */
@NullMarked
package elli.tools.bench.vectors;

import org.jspecify.annotations.NullMarked;
