/** The hot loops, once with the Vector API and once in plain Java. Depends on nothing. */
@NullMarked
package elli.kernel;

import org.jspecify.annotations.NullMarked;
