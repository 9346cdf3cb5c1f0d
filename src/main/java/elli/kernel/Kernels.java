package elli.kernel;

import java.util.List;

/** Chooses the kernel, once. */
public final class Kernels {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final Kernel PLAIN = new PlainKernel();
  private static final Choice CHOICE = choose();

  private record Choice(Kernel kernel, String reason) {}

  private Kernels() {}

  /** The Vector API kernel where this JVM runs it well, and otherwise the plain one. */
  public static Kernel best() {
    return CHOICE.kernel();
  }

  public static Kernel plain() {
    return PLAIN;
  }

  /** Every kernel that this JVM can run. */
  public static List<Kernel> available() {
    return best() == PLAIN ? List.of(PLAIN) : List.of(PLAIN, best());
  }

  /** A sentence for the log on why {@link #best()} is what it is. */
  public static String reason() {
    return CHOICE.reason();
  }

  private static Choice choose() {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      return plainBecause("the JVM was started without --add-modules=" + VECTOR_MODULE);
    }
    // Without the optimizing compiler the Vector API is many times slower than plain loops.
    if (!JvmOptions.hasOptimizingCompiler()) {
      return plainBecause("the JVM's optimizing compiler is switched off");
    }
    try {
      Class<?> type = Class.forName("elli.kernel.VectorKernel");
      Kernel kernel = (Kernel) type.getDeclaredConstructor().newInstance();
      return new Choice(kernel, "Using the Vector API kernel.");
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      return plainBecause("the Vector API is not usable here (" + cause.getMessage() + ")");
    }
  }

  private static Choice plainBecause(String cause) {
    return new Choice(PLAIN, "Using the plain Java kernel, because " + cause + ".");
  }
}
