/** Scores of a partition. Depends on {@code graph} and {@code runtime}. */
@NullMarked
package elli.quality;

import org.jspecify.annotations.NullMarked;
