package elli.tools.bench.local;

import elli.tools.bench.common.Table;
import elli.tools.bench.local.Accounts.Kind;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Times calls for one random account each, from the query to its last row and the commit. */
record Timing(Accounts accounts, int calls, double seconds) {
  private static final int CLIENTS = 16;

  /** The writer commits a new account this often. */
  private static final long WRITER_MILLIS = 10;

  private static final String NEWCOMER =
      """
      MATCH (friend) WHERE id(friend) = $node
      CREATE (:Account {group: friend.group, segment: friend.segment})-[:KNOWS]->(friend)
      """;

  /** A procedure on one kind of data. */
  record Call(boolean assigns, Kind kind) {
    @Override
    public String toString() {
      return (assigns ? "assign, " : "around, ") + kind;
    }
  }

  private void run(Call call, SplittableRandom random) {
    Map<String, Object> keys = call.kind.keys();
    keys.put(
        call.assigns ? "targetNodes" : "sourceNodes",
        accounts.ids[random.nextInt(accounts.ids.length)]);
    if (call.assigns) {
      keys.put("communityProperty", call.kind.property);
    }
    accounts.database.query(
        call.assigns ? "CALL elli.assign($keys)" : "CALL elli.around($keys)", Map.of("keys", keys));
  }

  /** Adds the first call's time, and the median and the 99th percentile of those after it. */
  void alone(Call call, Table table) {
    SplittableRandom random = new SplittableRandom(1);
    double[] millis = new double[calls + 1];
    double[] processor = new double[millis.length];
    for (int at = 0; at < millis.length; at++) {
      long start = System.nanoTime();
      long used = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      run(call, random);
      processor[at] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - used) / 1e6;
      millis[at] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis, 1, millis.length);
    Arrays.sort(processor, 1, millis.length);
    table.add(
        call,
        accounts.ids.length,
        Table.format(millis[0], 0),
        Table.format(millis[1 + calls / 2], 2),
        Table.format(millis[1 + calls * 99 / 100], 2),
        Table.format(processor[1 + calls / 2], 2));
  }

  /** Adds the calls a second of one client and of many, both beside a writer, and the heap. */
  void together(Call call, Table table) {
    long before = liveHeap();
    Rate one = rate(call, 1);
    Rate many = rate(call, CLIENTS);
    table.add(
        call,
        accounts.ids.length,
        Math.round(one.bySecond),
        Math.round(many.bySecond),
        Math.round(one.byProcessorSecond),
        Math.round(many.byProcessorSecond),
        (liveHeap() - before) >> 20);
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private record Rate(double bySecond, double byProcessorSecond) {}

  private static long processorNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private Rate rate(Call call, int clients) {
    long start = System.nanoTime();
    long used = processorNanos();
    long end = start + (long) (seconds * 1e9);
    List<Callable<Long>> tasks = new ArrayList<>();
    for (int client = 0; client < clients; client++) {
      SplittableRandom random = new SplittableRandom(client);
      tasks.add(
          () -> {
            long count = 0;
            for (; System.nanoTime() < end; count++) {
              run(call, random);
            }
            return count;
          });
    }
    tasks.add(() -> write(end));
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    try {
      long count = 0;
      for (Future<Long> task : threads.invokeAll(tasks)) {
        count += task.get();
      }
      return new Rate(
          count * 1e9 / (System.nanoTime() - start), count * 1e9 / (processorNanos() - used));
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException("A client failed.", e);
    } finally {
      threads.shutdownNow();
    }
  }

  private long write(long end) throws InterruptedException {
    SplittableRandom random = new SplittableRandom(end);
    while (System.nanoTime() < end) {
      accounts.database.query(
          NEWCOMER, Map.of("node", accounts.ids[random.nextInt(accounts.ids.length)]));
      Thread.sleep(WRITER_MILLIS);
    }
    return 0;
  }
}
