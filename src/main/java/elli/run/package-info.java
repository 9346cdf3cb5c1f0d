/**
 * The one path of every call: reserve, read, compute and store, with progress and termination.
 * Knows nothing of procedures or their rows.
 */
@NullMarked
package elli.run;

import org.jspecify.annotations.NullMarked;
