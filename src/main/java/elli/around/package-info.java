/** Grows a group around some nodes of a graph that it reads as it goes. Knows no store. */
@NullMarked
package elli.around;

import org.jspecify.annotations.NullMarked;
