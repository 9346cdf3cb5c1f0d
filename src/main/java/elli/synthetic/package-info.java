/** The paper's synthetic graphs. Depends on {@code graph} and {@code runtime}. */
@NullMarked
package elli.synthetic;

import org.jspecify.annotations.NullMarked;
