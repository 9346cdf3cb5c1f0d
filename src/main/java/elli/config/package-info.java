/**
 * The configuration map of a call: its keys, their types and their defaults. Depends on {@code
 * pipeline}, and on nothing of Neo4j.
 */
@NullMarked
package elli.config;

import org.jspecify.annotations.NullMarked;
