/** {@code ./elli bench paper}: the experiments of the paper's section 6. */
@NullMarked
package elli.tools.bench.paper;

import org.jspecify.annotations.NullMarked;
