package elli.memory;

import elli.sink.Sink;
import elli.source.Size;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a procedure takes once its graph is read.
 *
 * @param computing the most bytes that it takes beside the graph
 * @param result the bytes of its result for so many nodes, once the graph is dropped
 * @param advice how it could take less for such a graph, to end a sentence of a refusal
 */
public record Demand(
    ToLongFunction<Size> computing,
    LongUnaryOperator result,
    @Nullable Sink sink,
    Function<Size, String> advice) {
  /** The advice that always holds. */
  public static final String SELECT_LESS = "select a smaller graph";

  /** For a procedure whose result is small. */
  public static Demand of(ToLongFunction<Size> computing) {
    return new Demand(computing, nodes -> 0, null, size -> SELECT_LESS);
  }
}
