/** Compares the memory estimates with the heap that calls really take. */
@NullMarked
package elli.tools.bench.memory;

import org.jspecify.annotations.NullMarked;
