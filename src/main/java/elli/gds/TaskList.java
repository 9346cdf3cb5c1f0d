package elli.gds;

import elli.runtime.ElliException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.neo4j.gds.core.utils.progress.TaskRegistry;
import org.neo4j.gds.core.utils.progress.TaskRegistryFactory;
import org.neo4j.gds.core.utils.progress.TaskStore;
import org.neo4j.gds.core.utils.progress.tasks.Task;

/**
 * One job's entry in {@code gds.listProgress}. These calls were moved and renamed between GDS 2.13
 * and 2.26, so they are found by reflection.
 */
final class TaskList {
  private static final String STORES = "org.neo4j.gds.core.utils.progress.TaskStoreHolder";

  private final TaskRegistry registry;
  private final Method remove;

  /** Lists the task. As in GDS, a {@code jobId} that is still listed is refused. */
  TaskList(Caller caller, String jobId, Task task) throws ReflectiveOperationException {
    remove = method(TaskRegistry.class, List.of("unregisterTask", "markCompleted"));
    Method newRegistry = method(TaskRegistryFactory.class, List.of("newInstance"));
    Object id = newRegistry.getParameterTypes()[0].getConstructor(String.class).newInstance(jobId);
    TaskRegistryFactory factory = TaskRegistryFactory.local(caller.user(), store(caller));
    try {
      synchronized (TaskList.class) {
        registry = (TaskRegistry) newRegistry.invoke(factory, id);
        registry.registerTask(task);
      }
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException) {
        throw new ElliException(
            "There is already a job with `jobId` '" + jobId + "'. Choose another.", e);
      }
      throw e;
    }
  }

  /** The retention is used only to make a store, and projecting the graph has made one. */
  private static TaskStore store(Caller caller) throws ReflectiveOperationException {
    Method get = method(Class.forName(STORES), List.of("getTaskStore"));
    Object[] arguments = {caller.database(), Duration.ZERO};
    return (TaskStore) get.invoke(null, Arrays.copyOf(arguments, get.getParameterCount()));
  }

  private static Method method(Class<?> type, List<String> names) throws NoSuchMethodException {
    return Arrays.stream(type.getMethods())
        .filter(method -> names.contains(method.getName()))
        .findFirst()
        .orElseThrow(() -> new NoSuchMethodException(type.getName() + "." + names));
  }

  void remove() {
    try {
      remove.invoke(registry);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("GDS did not take the job off its list.", e);
    }
  }
}
