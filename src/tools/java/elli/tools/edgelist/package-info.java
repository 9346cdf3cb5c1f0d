/** Reads edge lists as people and spreadsheets save them. Depends on {@code runtime} only. */
@NullMarked
package elli.tools.edgelist;

import org.jspecify.annotations.NullMarked;
