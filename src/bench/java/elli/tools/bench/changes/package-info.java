/** The benchmark of graphs that change. Depends on the pipeline and {@code data}. */
@NullMarked
package elli.tools.bench.changes;

import org.jspecify.annotations.NullMarked;
