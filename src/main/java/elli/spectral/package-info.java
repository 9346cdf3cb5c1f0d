/**
 * Step 1 of ELLI: the bottom eigenvectors of a graph's normalized Laplacian. Depends on {@code
 * graph}, {@code eigen} and what they depend on.
 */
@NullMarked
package elli.spectral;

import org.jspecify.annotations.NullMarked;
