/**
 * The rules by which a configuration makes a graph of what a {@link elli.source.Store} holds: which
 * nodes, in which order, with which weights and features. Depends on {@code config} and the
 * numerical packages, and on nothing of Neo4j.
 */
@NullMarked
package elli.source;

import org.jspecify.annotations.NullMarked;
