/**
 * Tall blocks of vectors, and the small dense problems that EJML solves. Depends on {@code kernel}
 * and {@code runtime}.
 */
@NullMarked
package elli.dense;

import org.jspecify.annotations.NullMarked;
