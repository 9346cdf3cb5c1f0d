/**
 * Describes the clusters of a {@link elli.report.Subject}, as rows and as a self-contained HTML
 * page. The page's own code is in the resources of this package. It names no Neo4j type, so the
 * command line describes a file in the same way.
 */
@NullMarked
package elli.report;

import org.jspecify.annotations.NullMarked;
