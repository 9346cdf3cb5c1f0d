/**
 * Reads graphs from files as people and spreadsheets save them. What a file leaves open is either
 * reported in a note or refused with the option that settles it. Depends on {@code runtime} only.
 */
@NullMarked
package elli.tools.reader;

import org.jspecify.annotations.NullMarked;
