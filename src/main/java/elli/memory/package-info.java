/**
 * What a call will take of the heap, and the guard that grants or refuses it. Depends on the
 * sources and sinks, whose sizes it adds up.
 */
@NullMarked
package elli.memory;

import org.jspecify.annotations.NullMarked;
