/**
 * Any Neo4j server as a store and a sink, through the official driver. The server needs no plugin.
 * Depends on no class of a Neo4j server.
 */
@NullMarked
package elli.tools.bolt;

import org.jspecify.annotations.NullMarked;
