/**
 * Steps 2 and 3 of ELLI, and the paper's alternatives to them. Depends on {@code spectral} and what
 * it depends on.
 */
@NullMarked
package elli.grouping;

import org.jspecify.annotations.NullMarked;
