/**
 * Step 1 of ELLI: the bottom eigenvectors of the normalized Laplacian. Depends on {@code graph},
 * {@code dense} and what they depend on.
 */
@NullMarked
package elli.spectral;

import org.jspecify.annotations.NullMarked;
