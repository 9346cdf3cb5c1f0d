package elli.model;

import static elli.refine.Logarithm.log;

import elli.graph.Components;
import elli.quality.Overlaps;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Decides which components get clusters of their own. The others join one whole.
 *
 * <p>A component of an even share or more is a host. A smaller one competes with the splits of
 * those: its claim is what naming it apart would save if its nodes said as much as theirs do. So a
 * few dense cliques do not leave a giant of clear communities unsplit.
 */
final class Hosts {
  private Hosts() {}

  /** The nodes of at most k components, in ascending order. They are k or more. */
  static int[] choose(SizedGraph graph, Components components, int k) {
    int[] sizes = graph.sizesOf(components.of(), components.count());
    int[] ranked =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingInt(c -> -sizes[c]))
            .limit(k)
            .mapToInt(c -> c)
            .toArray();
    double even = (double) graph.memberCount() / k;
    int large = (int) Math.max(1, Arrays.stream(ranked).filter(c -> sizes[c] >= even).count());
    if (large == ranked.length) {
      return nodesOf(components, ranked, large);
    }
    double[] evidence =
        Counts.ofCutsWithin(graph, components, Arrays.copyOf(ranked, large), k - large);
    double members = Arrays.stream(ranked, 0, large).mapToDouble(c -> sizes[c]).sum();
    double perLabelNat = 0;
    for (int cuts = 1; cuts < evidence.length; cuts++) {
      double labels = members * log(1 + (double) cuts / large);
      perLabelNat = Math.max(perLabelNat, evidence[cuts] / labels);
    }
    int best = ranked.length;
    double most = Double.NEGATIVE_INFINITY;
    double claims = 0;
    for (int hosts = large; hosts <= ranked.length; hosts++) {
      if (claims + evidence[k - hosts] >= most) {
        most = claims + evidence[k - hosts];
        best = hosts;
      }
      double size = hosts < ranked.length ? sizes[ranked[hosts]] : 1;
      claims += perLabelNat * (size * log(1 + even / size) + even * log(1 + size / even));
    }
    return nodesOf(components, ranked, best);
  }

  /**
   * The nodes of all components but the guests, in ascending order. A guest lies whole in one
   * cluster, which has twice as many members in another component. Judged with it, the cluster
   * would seem thin, and lose members of its own.
   */
  static int[] among(Components components, int[] labels, Job job) {
    if (components.count() == 1) {
      return IntStream.range(0, labels.length).toArray();
    }
    Overlaps table = Overlaps.of(labels, components.of(), job);
    int[] sizes = components.sizes();
    boolean[] isGuest = new boolean[components.count()];
    for (int cluster = 0; cluster < table.rowCount(); cluster++) {
      int largest = table.counts()[table.largestCell(cluster)];
      for (int cell = table.offsets()[cluster]; cell < table.offsets()[cluster + 1]; cell++) {
        int component = table.columns()[cell];
        isGuest[component] =
            table.counts()[cell] == sizes[component] && 2 * sizes[component] <= largest;
      }
    }
    return IntStream.range(0, labels.length)
        .filter(node -> !isGuest[components.of()[node]])
        .toArray();
  }

  /** Labels for all nodes, in which each guest has followed most of its cluster's hosts. */
  static int[] withGuests(int[] labels, int[] hosts, int[] changed, Job job) {
    Overlaps moves = Overlaps.of(Arrays.stream(hosts).map(v -> labels[v]).toArray(), changed, job);
    int[] heirs =
        IntStream.range(0, moves.rowCount())
            .map(row -> moves.columns()[moves.largestCell(row)])
            .toArray();
    int[] all = Arrays.stream(labels).map(label -> heirs[label]).toArray();
    for (int place = 0; place < hosts.length; place++) {
      all[hosts[place]] = changed[place];
    }
    return all;
  }

  private static int[] nodesOf(Components components, int[] ranked, int count) {
    boolean[] chosen = new boolean[components.count()];
    Arrays.stream(ranked, 0, count).forEach(component -> chosen[component] = true);
    return IntStream.range(0, components.of().length)
        .filter(node -> chosen[components.of()[node]])
        .toArray();
  }
}
