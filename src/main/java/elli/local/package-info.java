/**
 * Answers for single nodes at request time: what {@code elli.assign} and {@code elli.around} read,
 * and what is remembered between calls. Depends on {@code run}, and on nothing of Neo4j.
 */
@NullMarked
package elli.local;

import org.jspecify.annotations.NullMarked;
