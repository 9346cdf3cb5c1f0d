/** The times and the accuracy of {@code elli.assign} and {@code elli.around}. */
@NullMarked
package elli.tools.bench.local;

import org.jspecify.annotations.NullMarked;
