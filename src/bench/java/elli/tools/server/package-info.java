/**
 * Runs real Neo4j servers from Maven artifacts, with the packaged jar in {@code plugins}: for
 * {@code ./elli serve}, the benchmarks and the integration tests.
 */
@NullMarked
package elli.tools.server;

import org.jspecify.annotations.NullMarked;
