/**
 * The configuration map of a call: its keys, their types and their defaults. Depends on {@code
 * pipeline} and on Neo4j's public API.
 */
@NullMarked
package elli.config;

import org.jspecify.annotations.NullMarked;
