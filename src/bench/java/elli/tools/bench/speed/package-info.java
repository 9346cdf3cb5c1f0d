/** ELLI's speed and memory beside ARPACK, scikit-learn and GDS. May depend on any package. */
@NullMarked
package elli.tools.bench.speed;

import org.jspecify.annotations.NullMarked;
