/**
 * The Cypher procedures, and the one run path that guards their memory and lets them be stopped.
 * Depends on everything but GDS.
 */
@NullMarked
package elli.procedures;

import org.jspecify.annotations.NullMarked;
