package elli.gds;

import elli.runtime.Monitor;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.core.utils.progress.tasks.LeafTask;
import org.neo4j.gds.core.utils.progress.tasks.Task;

/** A run as a GDS task, with a subtask per stage. */
final class TaskProgress implements Monitor, AutoCloseable {
  private static final int STEPS = 1000;

  /** The stages that have begun, then those still expected. Other threads list them. */
  private final List<Task> stages = new CopyOnWriteArrayList<>();

  private final Task root = new Task("ELLI", stages);
  private final TaskList entry;
  private @Nullable Task running;
  private int begun;
  private long steps;

  TaskProgress(CallContext call, String jobId, List<String> expected)
      throws ReflectiveOperationException {
    expected.forEach(stage -> stages.add(new LeafTask(stage, STEPS)));
    root.start();
    entry = new TaskList(call, jobId, root);
  }

  /** A stage may be skipped or come twice, so the list is corrected as the run goes. */
  @Override
  public void stageStarted(String stage) {
    List<String> names = stages.stream().skip(begun).map(Task::description).toList();
    if (names.contains(stage)) {
      stages.subList(begun, begun + names.indexOf(stage)).clear();
    } else {
      stages.add(begun, new LeafTask(stage, STEPS));
    }
    running = stages.get(begun++);
    running.start();
    steps = 0;
  }

  @Override
  public void progress(String stage, double fraction) {
    long reached = (long) (fraction * STEPS);
    if (running != null && reached > steps) {
      running.logProgress(reached - steps);
      steps = reached;
    }
  }

  @Override
  public void stageFinished(String stage, long millis) {
    if (running != null) {
      running.finish();
      running = null;
    }
  }

  void succeed() {
    stages.subList(begun, stages.size()).clear();
    root.finish();
  }

  @Override
  public void close() {
    if (root.finishTime() == Task.NOT_FINISHED) {
      if (running != null) {
        running.fail();
      }
      root.fail();
    }
    entry.remove();
  }
}
