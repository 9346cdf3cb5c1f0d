package elli.gds;

import elli.runtime.ElliException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.neo4j.gds.core.utils.progress.TaskRegistry;
import org.neo4j.gds.core.utils.progress.TaskRegistryFactory;
import org.neo4j.gds.core.utils.progress.tasks.Task;
import org.neo4j.internal.kernel.api.exceptions.ProcedureException;
import org.neo4j.kernel.api.procedure.Context;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * One job's entry in {@code gds.listProgress}. These calls were moved and renamed between GDS 2.13
 * and 2.26, so they are found by reflection.
 */
final class TaskList {
  private final TaskRegistry registry;
  private final Method remove;

  /** Lists the task. As in GDS, a {@code jobId} that is still listed is refused. */
  TaskList(CallContext call, String jobId, Task task) throws ReflectiveOperationException {
    remove = method(TaskRegistry.class, List.of("unregisterTask", "markCompleted"));
    Method newRegistry = method(TaskRegistryFactory.class, List.of("newInstance"));
    Object id = newRegistry.getParameterTypes()[0].getConstructor(String.class).newInstance(jobId);
    TaskRegistryFactory factory = factory(call);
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

  /**
   * Asks for what GDS gives its own procedures through {@code @Context}. A field of that type would
   * drop ours from a server without GDS.
   */
  private static TaskRegistryFactory factory(CallContext call) throws ReflectiveOperationException {
    GraphDatabaseAPI database = (GraphDatabaseAPI) call.database();
    InvocationHandler answers =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "graphDatabaseAPI" -> database;
              case "dependencyResolver" -> database.getDependencyResolver();
              case "securityContext" -> call.security();
              default -> throw new UnsupportedOperationException(method.toString());
            };
    Context context =
        (Context)
            Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, answers);
    try {
      return database
          .getDependencyResolver()
          .resolveDependency(GlobalProcedures.class)
          .getCurrentView()
          .lookupComponentProvider(TaskRegistryFactory.class, true)
          .apply(context);
    } catch (ProcedureException | RuntimeException e) {
      throw new InvocationTargetException(e, "GDS offers no task registry: " + e);
    }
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
