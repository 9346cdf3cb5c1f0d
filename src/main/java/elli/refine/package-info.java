/**
 * Multilevel search that improves a partition at fixed k, beyond the paper. Depends on {@code
 * graph} and {@code runtime}.
 */
@NullMarked
package elli.refine;

import org.jspecify.annotations.NullMarked;
