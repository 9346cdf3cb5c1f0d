/**
 * Stores a clustering. {@code DatabaseSink} holds the rules of a write, for the plugin and for
 * Bolt. Depends on {@code source}, {@code database} and what they depend on.
 */
@NullMarked
package elli.sink;

import org.jspecify.annotations.NullMarked;
