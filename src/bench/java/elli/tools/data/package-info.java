/** Graphs from files, for the benchmarks and tests. Depends on {@code graph}. */
@NullMarked
package elli.tools.data;

import org.jspecify.annotations.NullMarked;
