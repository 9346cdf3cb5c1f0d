/**
 * What every stage of one run shares: threads, stopping, timing and errors. Depends on {@code
 * kernel}.
 */
@NullMarked
package elli.runtime;

import org.jspecify.annotations.NullMarked;
