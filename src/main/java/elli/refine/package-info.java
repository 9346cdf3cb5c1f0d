/**
 * The costs of a graph's partition, and the multilevel search that lowers them. Depends on {@code
 * graph}, {@code quality} and {@code runtime}.
 */
@NullMarked
package elli.refine;

import org.jspecify.annotations.NullMarked;
