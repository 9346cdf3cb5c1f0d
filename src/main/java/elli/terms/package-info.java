/** The terms of the cost, one for each kind of data. Depends on {@code search}. */
@NullMarked
package elli.terms;

import org.jspecify.annotations.NullMarked;
