/** The benchmarks behind the figures in the manual. May depend on any package. */
@NullMarked
package elli.tools.bench;

import org.jspecify.annotations.NullMarked;
