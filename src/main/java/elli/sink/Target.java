package elli.sink;

import elli.config.Config;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Store;
import elli.traits.NodeData;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** The database that a write goes to, as its rules need to see it beforehand. */
public interface Target {
  /** A constraint that no two nodes with the label agree in all of the properties. */
  record Uniqueness(String name, String label, List<String> properties) {}

  Store store();

  /** Visits the nodes that exist, each with these properties and with its index. */
  void read(NodeIds nodes, List<String> properties, Job job, ObjIntConsumer<NodeState> visitor);

  /** What names the clusters of a graph that was read from it, or from a copy. */
  NodeData data(Projection read, Config config, Job job);

  /** The uniqueness and key constraints on nodes. */
  List<Uniqueness> uniqueness();

  /** The error for a write that a constraint rules out. */
  RuntimeException violation(String message);
}
