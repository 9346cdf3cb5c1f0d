/**
 * The {@code gds.elli.*} procedures: catalog graphs in, catalog properties and progress out. The
 * only package that names GDS types.
 *
 * <p>GDS may be absent, so {@link elli.gds.GdsProcedures} and the rows that it returns name none.
 * The rest keeps to calls that link on every supported GDS, and whose signatures name no library
 * that the official GDS jar relocates.
 */
@NullMarked
package elli.gds;

import org.jspecify.annotations.NullMarked;
