/**
 * Places members among clusters that are given: all at once from {@link elli.assign.Completion}, or
 * one at a time against a {@link elli.assign.Survey}. Both score with the terms of the one cost.
 * Depends on {@code source}, and on nothing of Neo4j.
 */
@NullMarked
package elli.assign;

import org.jspecify.annotations.NullMarked;
