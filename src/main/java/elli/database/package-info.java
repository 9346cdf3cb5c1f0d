/**
 * A Neo4j database as a {@link elli.source.Store}, seen through the caller's transaction. Depends
 * on {@code source} and on Neo4j, whose internal API it may find missing.
 */
@NullMarked
package elli.database;

import org.jspecify.annotations.NullMarked;
