package elli.config;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code VECTOR} values of Neo4j 2025.10 and later, whose classes the plugin is not
 * compiled against. A vector is whatever has {@code dimensions()} and {@code doubleValue(int)}.
 */
final class VectorValues {
  private record Accessors(MethodHandle dimensions, MethodHandle coordinate) {}

  private static final ClassValue<Optional<Accessors>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected Optional<Accessors> computeValue(Class<?> type) {
          try {
            return Optional.of(
                new Accessors(
                    method(type, "dimensions", MethodType.methodType(int.class)),
                    method(type, "doubleValue", MethodType.methodType(double.class, int.class))));
          } catch (NoSuchMethodException | IllegalAccessException noVector) {
            return Optional.empty();
          }
        }
      };

  private VectorValues() {}

  private static MethodHandle method(Class<?> type, String name, MethodType signature)
      throws NoSuchMethodException, IllegalAccessException {
    return MethodHandles.publicLookup()
        .findVirtual(type, name, signature)
        .asType(signature.insertParameterTypes(0, Object.class));
  }

  /** Null if the value is no vector. */
  static double @Nullable [] coordinates(Object value) {
    Accessors vector = ACCESSORS.get(value.getClass()).orElse(null);
    if (vector == null) {
      return null;
    }
    try {
      double[] numbers = new double[(int) vector.dimensions().invokeExact(value)];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = (double) vector.coordinate().invokeExact(value, i);
      }
      return numbers;
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }
}
