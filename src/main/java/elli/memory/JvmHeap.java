package elli.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;

/** The heap of this JVM. */
final class JvmHeap implements Heap {
  private final List<MemoryPoolMXBean> edens =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().contains("Eden"))
          .toList();

  @Override
  public long maxBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  @Override
  public long usedBytes(boolean withNewest) {
    long newest = withNewest ? 0 : edens.stream().mapToLong(e -> e.getUsage().getUsed()).sum();
    Runtime runtime = Runtime.getRuntime();
    return Math.max(0, runtime.totalMemory() - runtime.freeMemory() - newest);
  }

  /** As {@code jcmd GC.run}: Neo4j's default JVM options make {@code System.gc()} do nothing. */
  @Override
  public void collect() {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "gcRun", null, null);
    } catch (JMException notHotSpot) {
      System.gc();
    }
  }
}
