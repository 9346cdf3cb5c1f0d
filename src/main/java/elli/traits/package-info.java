/**
 * Says what clusters are: their names, labels and traits, and what to call a node. Start at {@link
 * elli.traits.Profiler}. Depends on {@code graph}, and learns all else through {@link
 * elli.traits.NodeData}.
 */
@NullMarked
package elli.traits;

import org.jspecify.annotations.NullMarked;
