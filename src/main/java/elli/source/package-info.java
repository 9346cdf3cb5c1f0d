/**
 * Reads a graph out of the database, in the caller's transaction. Depends on {@code config} and the
 * numerical packages.
 */
@NullMarked
package elli.source;

import org.jspecify.annotations.NullMarked;
