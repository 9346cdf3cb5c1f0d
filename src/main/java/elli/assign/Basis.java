package elli.assign;

import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.model.Trails;
import elli.runtime.Job;
import elli.search.Settings;
import elli.search.Term;
import elli.source.Link;
import elli.source.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the parts of a {@link Survey} are made from, and what they leave for its calibration. */
final class Basis {
  /** Members that all have a cluster. */
  final PropertyGraph input;

  final int[] labels;
  final int k;
  final Types types;
  final Job job;

  /** The terms of all parts. */
  final List<Term> terms = new ArrayList<>();

  /** The counts of the items that join their holders as links do. */
  final List<Rows> linking = new ArrayList<>();

  private final Projection read;
  private final int[] nodes;

  /**
   * The group of each relationship type.
   *
   * @param count the groups, of which the last has the rare types and those that are new
   */
  record Types(int[] groups, Map<String, Integer> byName, int count) {
    int of(Link link) {
      return byName.getOrDefault(link.type(), count - 1);
    }
  }

  Basis(Projection read, Excerpt clustered, Job job) {
    this.read = read;
    this.job = job;
    input = clustered.input();
    nodes = clustered.nodes();
    labels = clustered.labels();
    k = clustered.given().length;
    int[] groups = Trails.groups(input);
    Map<String, Integer> byName = new HashMap<>();
    input.graph().types().names().forEach(name -> byName.put(name, groups[byName.size()]));
    types = new Types(groups, byName, Groups.count(groups));
  }

  int members() {
    return labels.length;
  }

  /** The store's id of a node of {@link #input}. */
  long id(int node) {
    return read.id(nodes[node]);
  }

  /** What a term saves at most by fitting a rate to each cluster. */
  double byChance() {
    return k / 2.0 + Settings.CLEAR_NATS;
  }
}
