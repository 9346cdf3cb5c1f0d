/** Cluster quality on labelled sets of every kind, beside other tools' recorded results. */
@NullMarked
package elli.tools.bench.corpus;

import org.jspecify.annotations.NullMarked;
