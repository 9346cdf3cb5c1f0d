/**
 * Choosing representatives among points and grouping the others around them: step 3 of ELLI, and
 * the paper's alternatives. Depends on {@code dense} and what it depends on.
 */
@NullMarked
package elli.grouping;

import org.jspecify.annotations.NullMarked;
