/**
 * What the command line needs of a store beyond {@code source.Store}, and a file as such a store.
 * Depends on no class of a Neo4j server.
 */
@NullMarked
package elli.tools.store;

import org.jspecify.annotations.NullMarked;
