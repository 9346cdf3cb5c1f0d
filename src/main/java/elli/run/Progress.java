package elli.run;

import elli.kernel.Kernels;
import elli.memory.Reservation;
import elli.runtime.Monitor;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/** A run's monitor: stops for its host or the heap, and tells the log and watchers its stage. */
final class Progress implements Monitor {
  private static final int STEPS = 10;

  private static final AtomicBoolean KERNEL_LOGGED = new AtomicBoolean();

  private final Host host;
  private final Reservation memory;
  private final String jobId;
  private final boolean logged;
  private final List<Monitor> watchers = new CopyOnWriteArrayList<>();
  private int step;

  Progress(Host host, Reservation memory, String jobId, boolean logged) {
    this.host = host;
    this.memory = memory;
    this.jobId = jobId;
    this.logged = logged;
    if (!KERNEL_LOGGED.getAndSet(true)) {
      host.log("ELLI: " + Kernels.reason());
    }
  }

  void add(Monitor watcher) {
    watchers.add(watcher);
  }

  @Override
  public void checkStop() {
    host.checkStop();
    memory.checkStop();
    if (!watchers.isEmpty()) {
      watchers.forEach(Monitor::checkStop);
    }
  }

  @Override
  public void stageStarted(String stage) {
    step = 0;
    report(stage + " 0%");
    watchers.forEach(watcher -> watcher.stageStarted(stage));
  }

  @Override
  public void progress(String stage, double fraction) {
    int reached = (int) (fraction * STEPS);
    if (reached > step && reached < STEPS) {
      step = reached;
      report(stage + " " + 100 * reached / STEPS + "%");
    }
    watchers.forEach(watcher -> watcher.progress(stage, fraction));
  }

  @Override
  public void stageFinished(String stage, long millis) {
    report(stage + " 100% in " + millis + " ms");
    watchers.forEach(watcher -> watcher.stageFinished(stage, millis));
  }

  private void report(String state) {
    String line = "ELLI [" + jobId + "] " + state;
    host.showStatus(line);
    if (logged) {
      host.log(line);
    }
  }
}
