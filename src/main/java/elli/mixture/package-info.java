/**
 * The model of property graphs: members are clustered by what they reach, by their direct
 * relationships and by their features. Start at {@link elli.mixture.Mixture}. Depends on the
 * numerical packages up to {@code model}.
 */
@NullMarked
package elli.mixture;

import org.jspecify.annotations.NullMarked;
