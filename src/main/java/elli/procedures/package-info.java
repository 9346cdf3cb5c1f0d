/** The Cypher procedures and their rows. Depends on everything but GDS. */
@NullMarked
package elli.procedures;

import org.jspecify.annotations.NullMarked;
