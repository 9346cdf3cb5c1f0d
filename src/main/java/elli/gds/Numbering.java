package elli.gds;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.api.GraphStore;

/**
 * A catalog graph's nodes. GDS numbers them from 0 in the order that they were loaded; that number
 * is called a slot here, to tell it from the node's id.
 *
 * <p>GDS keeps them in an {@code IdMap}, whose package differs between its releases, so no class
 * may name that type. Its methods are called through constant handles, which the JIT inlines.
 */
final class Numbering {
  private static final MethodHandle ID_MAP;
  private static final MethodHandle HIGHEST_ID;
  private static final MethodHandle TO_SLOT;
  private static final MethodHandle TO_ID;
  private static final MethodHandle HAS_LABEL;

  static {
    try {
      MethodHandle nodes =
          MethodHandles.publicLookup().unreflect(GraphStore.class.getMethod("nodes"));
      Class<?> type = nodes.type().returnType();
      ID_MAP = nodes.asType(methodType(Object.class, GraphStore.class));
      HIGHEST_ID = handle(type, "highestOriginalId", methodType(long.class));
      TO_SLOT = handle(type, "toMappedNodeId", methodType(long.class, long.class));
      TO_ID = handle(type, "toOriginalNodeId", methodType(long.class, long.class));
      HAS_LABEL = handle(type, "hasLabel", methodType(boolean.class, long.class, NodeLabel.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private final Object idMap;
  private final long count;

  Numbering(GraphStore store) {
    this.count = store.nodeCount();
    try {
      this.idMap = (Object) ID_MAP.invokeExact(store);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle handle(Class<?> type, String name, MethodType signature)
      throws ReflectiveOperationException {
    return MethodHandles.publicLookup()
        .findVirtual(type, name, signature)
        .asType(signature.insertParameterTypes(0, Object.class));
  }

  long count() {
    return count;
  }

  /** The slot of the node with this id, or -1 if the graph has none. */
  long slot(long id) {
    try {
      return id < 0 || id > (long) HIGHEST_ID.invokeExact(idMap)
          ? -1
          : (long) TO_SLOT.invokeExact(idMap, id);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  long id(long slot) {
    try {
      return (long) TO_ID.invokeExact(idMap, slot);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  boolean hasLabel(long slot, NodeLabel label) {
    try {
      return (boolean) HAS_LABEL.invokeExact(idMap, slot, label);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** None of these methods declares an exception. */
  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }
}
