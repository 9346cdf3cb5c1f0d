package elli.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the running JVM's options say about its compiler. */
final class JvmOptions {
  private JvmOptions() {}

  static boolean hasOptimizingCompiler() {
    try {
      HotSpotDiagnosticMXBean hotSpot =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot != null
          && hotSpot.getVMOption("UseCompiler").getValue().equals("true")
          && hotSpot.getVMOption("TieredStopAtLevel").getValue().equals("4");
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
