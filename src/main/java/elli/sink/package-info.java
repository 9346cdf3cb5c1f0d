/** Stores a clustering. Depends on {@code source} and what it depends on. */
@NullMarked
package elli.sink;

import org.jspecify.annotations.NullMarked;
