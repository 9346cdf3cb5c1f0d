package elli.memory;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.GarbageCollectorMXBean;
import com.sun.management.GcInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/** The heap of this JVM. It is only watched: a forced collection would stall the server. */
final class JvmHeap implements Heap {
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getPlatformMXBeans(GarbageCollectorMXBean.class);
  private final List<String> pools =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .map(MemoryPoolMXBean::getName)
          .toList();

  @Override
  public long maxBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** A concurrent collector also frees memory between its reports, and reports pauses as empty. */
  @Override
  public long usedBytes() {
    long now = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    return collectors.stream()
        .map(GarbageCollectorMXBean::getLastGcInfo)
        .filter(collection -> collection != null && usedAfter(collection) > 0)
        .max(Comparator.comparingLong(GcInfo::getEndTime))
        .map(last -> Math.min(now, usedAfter(last)))
        .orElse(now);
  }

  private long usedAfter(GcInfo collection) {
    return pools.stream()
        .map(collection.getMemoryUsageAfterGc()::get)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }

  @Override
  public void listen(Listener listener) {
    for (GarbageCollectorMXBean collector : collectors) {
      if (collector instanceof NotificationEmitter emitter) {
        emitter.addNotificationListener(
            (notice, unused) -> listener.collected(isFull((CompositeData) notice.getUserData())),
            notice ->
                notice
                    .getType()
                    .equals(GarbageCollectionNotificationInfo.GARBAGE_COLLECTION_NOTIFICATION),
            null);
      }
    }
  }

  private static boolean isFull(CompositeData collection) {
    return GarbageCollectionNotificationInfo.from(collection).getGcAction().contains("major");
  }
}
