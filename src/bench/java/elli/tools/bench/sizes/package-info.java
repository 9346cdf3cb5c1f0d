/** The benchmark of size limits and levels. Depends on the pipeline and {@code data}. */
@NullMarked
package elli.tools.bench.sizes;

import org.jspecify.annotations.NullMarked;
