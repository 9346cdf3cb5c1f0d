/**
 * What is clustered, with its starts and the cost that judges them. Depends on the numerical
 * packages up to {@code terms}.
 */
@NullMarked
package elli.model;

import org.jspecify.annotations.NullMarked;
