package elli.tools.cli;

import elli.procedures.Procedures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.io.ByteUnit;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * An empty Neo4j inside this process, with the {@code elli.*} procedures. It listens on no port and
 * reports no usage. Its files are deleted when it is closed, or when the process is interrupted.
 */
public final class EmbeddedDatabase implements AutoCloseable {
  /** Pages are allocated as they are first used, so a small graph does not pay for this. */
  private static final long PAGE_CACHE = ByteUnit.gibiBytes(1);

  private final Path folder;
  private @Nullable DatabaseManagementService service;

  private EmbeddedDatabase(Path folder) {
    this.folder = folder;
  }

  public static EmbeddedDatabase open() {
    return open(builder -> {});
  }

  /** As {@link #open()}; {@code settings} has the last word on the configuration. */
  public static EmbeddedDatabase open(Consumer<DatabaseManagementServiceBuilder> settings) {
    EmbeddedDatabase database;
    try {
      database = new EmbeddedDatabase(Files.createTempDirectory("elli-").toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot make a temporary folder for Neo4j", e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(database::close, "elli-cleanup"));
    database.start(settings);
    return database;
  }

  private synchronized void start(Consumer<DatabaseManagementServiceBuilder> settings) {
    DatabaseManagementServiceBuilder builder =
        new DatabaseManagementServiceBuilder(folder)
            .setConfig(BoltConnector.enabled, false)
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE)
            .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .setConfig(GraphDatabaseSettings.keep_logical_logs, "keep_none");
    settings.accept(builder);
    service = builder.build();
    GlobalProcedures registry = component(GlobalProcedures.class);
    try {
      for (Class<?> type : Procedures.CLASSES) {
        registry.registerProcedure(type);
      }
      for (Class<?> type : Procedures.FUNCTIONS) {
        registry.registerFunction(type);
      }
    } catch (KernelException e) {
      throw new IllegalStateException("Cannot load ELLI's procedures.", e);
    }
  }

  private <T> T component(Class<T> type) {
    return ((GraphDatabaseAPI) service()).getDependencyResolver().resolveDependency(type);
  }

  /** The default database. */
  public synchronized GraphDatabaseService service() {
    if (service == null) {
      throw new IllegalStateException("The database is closed.");
    }
    return service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  /** Runs a query in a transaction of its own and returns all its rows. */
  public List<Map<String, Object>> query(String cypher, Map<String, Object> parameters) {
    return service().executeTransactionally(cypher, parameters, rows -> rows.stream().toList());
  }

  @Override
  public synchronized void close() {
    try {
      if (service != null) {
        service.shutdown();
      }
    } finally {
      service = null;
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}
