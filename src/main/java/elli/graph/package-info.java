/** The undirected weighted graph in compressed sparse rows. Depends on {@code runtime}. */
@NullMarked
package elli.graph;

import org.jspecify.annotations.NullMarked;
