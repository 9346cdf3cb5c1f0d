/** The benchmark of cluster quality on real graphs. Depends on the pipeline and {@code data}. */
@NullMarked
package elli.tools.bench.quality;

import org.jspecify.annotations.NullMarked;
