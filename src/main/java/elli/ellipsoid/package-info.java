/**
 * Step 2 of ELLI: the minimum-volume ellipsoid around the points. Depends on {@code grouping}, for
 * its start, and on what that depends on.
 */
@NullMarked
package elli.ellipsoid;

import org.jspecify.annotations.NullMarked;
