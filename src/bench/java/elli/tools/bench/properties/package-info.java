/** {@code ./elli bench properties}: clustering through connecting nodes, and with features. */
@NullMarked
package elli.tools.bench.properties;

import org.jspecify.annotations.NullMarked;
