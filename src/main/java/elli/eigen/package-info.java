/**
 * The bottom eigenpairs of a symmetric {@link elli.eigen.Operator}. Knows no graph, and depends on
 * {@code dense} and what it depends on.
 */
@NullMarked
package elli.eigen;

import org.jspecify.annotations.NullMarked;
