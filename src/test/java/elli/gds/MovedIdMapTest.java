package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.config.Config;
import elli.config.Keys;
import elli.run.Modes;
import elli.run.Run;
import elli.source.Source;
import elli.testing.QuietHost;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.SimpleRemapper;
import org.junit.jupiter.api.Test;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.Orientation;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.DatabaseId;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.IdMap;
import org.neo4j.gds.config.GraphProjectConfig;
import org.neo4j.gds.core.concurrency.Concurrency;
import org.neo4j.gds.core.loading.CSRGraphStoreUtil;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.gds.core.loading.construction.GraphFactory;
import org.neo4j.gds.core.loading.construction.NodesBuilder;
import org.neo4j.gds.core.loading.construction.RelationshipsBuilder;

/**
 * No GDS with {@code IdMap} in its new package is published yet. The stand-in is the GDS of the
 * build, with that type renamed as its classes are loaded.
 */
class MovedIdMapTest {
  private static final String OLD = "org/neo4j/gds/api/IdMap";
  private static final String NEW = "org/neo4j/gds/api/nodes/IdMap";

  @Test
  void mutatesAGraphOfAGdsThatHasMovedIdMap() throws ReflectiveOperationException {
    ClassLoader moved = new MovedGds();
    assertThatThrownBy(() -> moved.loadClass(OLD.replace('/', '.')))
        .isInstanceOf(ClassNotFoundException.class);

    Object scenario = moved.loadClass(Triangles.class.getName()).getConstructor().newInstance();

    assertThat(((Supplier<?>) scenario).get())
        .isEqualTo(List.of(0L, 0L, 0L, 1L, 1L, 1L, Long.MIN_VALUE));
  }

  /** Loads GDS and the scenario with the new name, and the plugin's classes as they are. */
  private static final class MovedGds extends ClassLoader {
    MovedGds() {
      super(MovedIdMapTest.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("org.neo4j.gds.") && !name.startsWith("elli.gds.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      String path = name.replace('.', '/');
      try (InputStream file = getResourceAsStream((path.equals(NEW) ? OLD : path) + ".class")) {
        if (file == null || path.equals(OLD)) {
          throw new ClassNotFoundException(name);
        }
        byte[] code = file.readAllBytes();
        if (name.startsWith("org.") || name.startsWith(MovedIdMapTest.class.getName())) {
          ClassWriter renamed = new ClassWriter(0);
          new ClassReader(code).accept(new ClassRemapper(renamed, new SimpleRemapper(OLD, NEW)), 0);
          code = renamed.toByteArray();
        }
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  /** Mutates two joined triangles, beside a node of another label, and gives their clusters. */
  public static final class Triangles implements Supplier<List<Long>> {
    private static final long[] IDS = {10, 20, 30, 40, 50, 60, 70};
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {2, 3}};

    @Override
    public List<Long> get() {
      GraphStore store = project();
      GraphStoreCatalog.set(GraphProjectConfig.emptyWithName("user", "graph"), store);
      Config config =
          Config.parse(
              Map.of("k", 2L, "nodeLabels", "Corner", "mutateProperty", "side"),
              Keys.join(GdsKeys.MUTATE, Keys.RUN));
      CatalogGraph graph = CatalogGraph.find(new Caller("user", false, "neo4j"), "graph", config);
      new Run(new QuietHost(), config)
          .execute(
              run ->
                  List.of(
                      Modes.cluster(
                          run, Source.of(new CatalogStore(graph), config), new Mutation(graph)))
                      .stream())
          .close();
      return LongStream.of(IDS)
          .map(store.nodes()::toMappedNodeId)
          .mapToObj(store.nodeProperty("side").values()::longValue)
          .toList();
    }

    private static GraphStore project() {
      NodesBuilder nodes =
          GraphFactory.initNodesBuilder().maxOriginalId(70).hasLabelInformation(true).build();
      LongStream.of(IDS).forEach(id -> nodes.addNode(id, NodeLabel.of(id < 70 ? "Corner" : "Dot")));
      IdMap ids = nodes.build().idMap();
      RelationshipsBuilder links =
          GraphFactory.initRelationshipsBuilder()
              .nodes(ids)
              .relationshipType(RelationshipType.of("LINK"))
              .orientation(Orientation.UNDIRECTED)
              .build();
      for (int[] edge : EDGES) {
        links.add(IDS[edge[0]], IDS[edge[1]]);
      }
      return CSRGraphStoreUtil.createFromGraph(
          DatabaseId.of("neo4j"),
          GraphFactory.create(ids, links.build()),
          Optional.empty(),
          new Concurrency(1));
    }
  }
}
