/**
 * Describes the communities of a graph, as rows and as a self-contained HTML page. The page's own
 * code is in the resources of this package. Depends on {@code graph} and {@code quality}.
 */
@NullMarked
package elli.report;

import org.jspecify.annotations.NullMarked;
