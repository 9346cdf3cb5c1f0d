/**
 * ELLI from a graph to clusters, usable from plain Java. Depends on the numerical packages and on
 * nothing of Neo4j.
 */
@NullMarked
package elli.pipeline;

import org.jspecify.annotations.NullMarked;
