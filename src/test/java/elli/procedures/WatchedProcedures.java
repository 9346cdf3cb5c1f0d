package elli.procedures;

import elli.config.Key;
import elli.run.Run;
import elli.runtime.Monitor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** {@code elli.write} with a hook, so that a test can act at an exact point of a run. */
public class WatchedProcedures extends ClusterProcedures {
  private static volatile Monitor watcher = Monitor.NONE;

  /** Runs an action once, on another thread, while the job waits inside a stage. */
  static final class Hook implements Monitor {
    final List<String> finished = new CopyOnWriteArrayList<>();
    private final String stage;
    private final AtomicInteger checksLeft;
    private final Runnable action;
    private volatile boolean inside;

    private Hook(String stage, int check, Runnable action) {
      this.stage = stage;
      this.checksLeft = new AtomicInteger(check);
      this.action = action;
    }

    boolean hasFired() {
      return checksLeft.get() <= 0;
    }

    @Override
    public void stageStarted(String name) {
      inside = name.equals(stage);
    }

    @Override
    public void checkStop() {
      if (inside && checksLeft.decrementAndGet() == 0) {
        CompletableFuture.runAsync(action, task -> new Thread(task).start()).join();
      }
    }

    @Override
    public void stageFinished(String name, long millis) {
      inside = false;
      if (hasFired()) {
        finished.add(name);
      }
    }
  }

  /** Makes the next {@code test.write} run {@code action} at a stage's n-th check for a stop. */
  static Hook at(String stage, int check, Runnable action) {
    Hook hook = new Hook(stage, check, action);
    watcher = hook;
    return hook;
  }

  @Procedure(name = "test.write", mode = Mode.WRITE)
  public Stream<WriteResult> watchedWrite(@Name("configuration") Map<String, Object> config) {
    return write(config);
  }

  @Override
  protected <T> Stream<T> run(
      Map<String, Object> configuration, List<Key<?>> keys, Function<Run, Stream<T>> body) {
    return super.run(
        configuration,
        keys,
        run -> {
          run.watch(watcher);
          return body.apply(run);
        });
  }
}
