/**
 * The one search: it lowers a cost, which is a sum of {@link elli.search.Term}s, under constraints
 * and from several starts. It knows no kind of data. Depends on {@code graph}, {@code grouping} and
 * {@code quality}.
 */
@NullMarked
package elli.search;

import org.jspecify.annotations.NullMarked;
