/**
 * The commands of {@code ./elli}. They reach the plugin as any client does, through Cypher on a
 * temporary embedded Neo4j.
 */
@NullMarked
package elli.tools.cli;

import org.jspecify.annotations.NullMarked;
