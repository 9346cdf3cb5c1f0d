/**
 * Reads graphs from files as programs, people and spreadsheets save them. What a file leaves open
 * is either reported in a note or refused with the option that settles it.
 */
@NullMarked
package elli.tools.reader;

import org.jspecify.annotations.NullMarked;
