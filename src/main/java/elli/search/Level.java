package elli.search;

import elli.graph.Components;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Subset;
import elli.runtime.Job;
import elli.search.Term.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes with the terms that judge their partitions, at one level of coarseness. On the finest level
 * each node is a member, and on a coarser one it is a group of them.
 *
 * @param terms what the search goes by
 * @param witnesses the terms that say how many clusters there are and whether they are real, where
 *     {@code terms} would overstate that; otherwise null
 * @param links which nodes belong together, as far as pairs can tell. The search coarsens by them,
 *     and looks along them for a node's next cluster
 * @param volumes the weight of each node's links, those inside it included
 * @param sizes what each node adds to a cluster's size
 * @param populations how many labels each node pays for
 */
public record Level(
    List<Term> terms,
    @Nullable List<Term> witnesses,
    Scope scope,
    Rows links,
    double[] volumes,
    double[] sizes,
    double[] populations,
    boolean isFinest) {
  /** What visiting a node costs beyond its entries, counted in entries. */
  static final int NODE_WORK = 6;

  /** A finest level. A member about which nothing is known pays for no label. */
  public static Level of(List<Term> terms, Rows links, double[] sizes) {
    Scope scope = terms.stream().map(Term::scope).max(Scope::compareTo).orElse(Scope.LINKED);
    double[] volumes = links.rowSums();
    double[] populations = new double[sizes.length];
    if (terms.stream().allMatch(Term::isDescription)) {
      Arrays.setAll(populations, node -> scope == Scope.ANY || volumes[node] > 0 ? 1 : 0);
    }
    return new Level(terms, null, scope, links, volumes, sizes, populations, true);
  }

  /** This level with {@link #witnesses}. */
  public Level witnessedBy(List<Term> others) {
    return new Level(terms, others, scope, links, volumes, sizes, populations, isFinest);
  }

  /** This level under the terms whose nats are evidence. */
  public Level observed() {
    return witnesses == null
        ? this
        : new Level(witnesses, null, scope, links, volumes, sizes, populations, isFinest);
  }

  /** This level without its terms, which is quicker to contract. */
  Level bare() {
    return new Level(List.of(), null, scope, links, volumes, sizes, populations, isFinest);
  }

  public int nodeCount() {
    return sizes.length;
  }

  /** The sum of the sizes. */
  public double size() {
    return Arrays.stream(sizes).sum();
  }

  /** The size of each cluster. */
  public double[] sizesOf(int[] labels) {
    return Groups.sums(labels, Groups.count(labels), sizes);
  }

  /** Whether the links are all the data. */
  boolean isGraph() {
    return scope == Scope.LINKED;
  }

  /** Whether each cluster is to be in one piece. */
  boolean wantsConnected() {
    return isGraph() && terms.stream().allMatch(Term::isDescription);
  }

  /** The numbers that one pass over the nodes reads. */
  public long work() {
    long work = (long) NODE_WORK * nodeCount();
    for (Term term : terms) {
      work += term.work();
    }
    return terms.isEmpty() ? work + links.entryCount() : work;
  }

  /** Whether it is worth sharing among threads, and too large for trying everything. */
  boolean isLarge() {
    return work() > Settings.WORK;
  }

  /** Labels for the parts of the clusters that links hold together. */
  public int[] pieces(int[] labels, Job job) {
    int[] pieces = new int[labels.length];
    Components.number(links.offsets(), links.columns(), labels, Groups.count(labels), pieces, job);
    return pieces;
  }

  /** Labels for the sets of members that nothing joins to each other. */
  public int[] components(Job job) {
    int[] together = new int[nodeCount()];
    return scope == Scope.ANY ? together : pieces(together, job);
  }

  boolean allowsBorder(int[] group, int[] others) {
    return terms.stream().allMatch(term -> term.allowsBorder(group, others));
  }

  /** Whether the members of a finest level can be a cluster of a free count. */
  boolean supports(int[] group) {
    List<Term> all = observed().terms;
    return group.length > 1 && (all.size() != 1 || all.get(0).supports(group));
  }

  /** The level whose nodes are these groups. */
  Level contract(Groups groups, Job job) {
    Contraction contraction = new Contraction(groups, job);
    return new Level(
        terms.stream().map(term -> term.contract(contraction)).toList(),
        null,
        scope,
        contraction.of(links),
        groups.sums(volumes),
        groups.sums(sizes),
        groups.sums(populations),
        false);
  }

  /** Some members of a finest level, as if there were no others. */
  public Level restrict(Subset members, Job job) {
    if (members.isAll()) {
      return this;
    }
    Restriction restriction = new Restriction(members, job);
    Level part = of(restrict(terms, restriction), restriction.of(links), members.pick(sizes));
    return witnesses == null ? part : part.witnessedBy(restrict(witnesses, restriction));
  }

  private static List<Term> restrict(List<Term> terms, Restriction members) {
    List<Term> kept = new ArrayList<>();
    for (Term term : terms) {
      Term part = term.restrict(members);
      if (part != null) {
        kept.add(part);
      }
    }
    return kept;
  }
}
