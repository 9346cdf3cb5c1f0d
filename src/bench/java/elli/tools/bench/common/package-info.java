/** What the benchmarks share: tables, child processes and the measurement of the heap. */
@NullMarked
package elli.tools.bench.common;

import org.jspecify.annotations.NullMarked;
