package elli.assign;

import elli.assign.ItemScale.Fit;
import elli.assign.ItemScale.Held;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.model.Trails;
import elli.search.Settings;
import elli.source.Link;
import elli.source.LocalGraph;
import elli.source.NodeIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What members reach through connecting nodes. The relationship types that lead to a kind of item
 * count apart where the clusters then save more, and are added up otherwise.
 */
final class ThroughPart implements Part {
  /** The items of one kind that some groups of types lead to: a bit for each in the mask. */
  private record Layer(int kind, int mask, Fit fit) {}

  /** {@code holdings} has a row for each of the {@link Routes#known} nodes. */
  private record Channel(int kind, int mask, ItemScale scale, Rows holdings) {}

  private static final int ANY_GROUP = -1;

  private final Basis.Types types;
  private final int k;
  private final int muted;
  private final Routes routes;

  /** The last takes the items that no other does. */
  private final List<Channel> channels = new ArrayList<>();

  ThroughPart(Basis basis, double importance, LocalGraph stored) {
    types = basis.types;
    k = basis.k;
    List<Layer> heard = layers(basis, importance, 0);
    muted = silent(heard, basis);
    List<Layer> layers = muted == 0 ? heard : layers(basis, importance, muted);
    boolean[] isShared = new boolean[basis.input.kindCount()];
    layers.forEach(layer -> isShared[layer.kind] |= layer.fit.term() != null);
    routes = new Routes(basis, isShared, stored);
    NodeIds known = routes.known();
    boolean anySpeaks = layers.stream().anyMatch(layer -> speaks(layer, basis));
    for (Layer layer : layers) {
      channels.add(
          new Channel(
              layer.kind,
              layer.mask,
              layer.fit.adopt(!anySpeaks || speaks(layer, basis), basis),
              layer.fit.holdings(
                  node -> known.indexOf(basis.id(basis.members() + node)), known.count(), basis)));
    }
    channels.add(
        new Channel(-1, ANY_GROUP, ItemScale.unknown(importance), Rows.empty(known.count())));
  }

  private static boolean speaks(Layer layer, Basis basis) {
    return layer.fit.saved() > basis.byChance();
  }

  /** The groups whose items say nothing, although others to that kind do. They lead no further. */
  private static int silent(List<Layer> layers, Basis basis) {
    int silent = 0;
    int speaking = 0;
    for (Layer layer : layers) {
      if (speaks(layer, basis)) {
        speaking |= layer.mask == ANY_GROUP ? 0 : layer.mask;
      } else if (layer.fit.term() != null
          && layers.stream().anyMatch(other -> other.kind == layer.kind && speaks(other, basis))) {
        silent |= layer.mask;
      }
    }
    return silent & ~speaking;
  }

  private static List<Layer> layers(Basis basis, double importance, int muted) {
    Trails trails = new Trails(basis.input, basis.types.groups(), muted, basis.job);
    int[] holders = trails.counts().columnLengths();
    int[] masks = new int[basis.input.kindCount()];
    for (int item = 0; item < holders.length; item++) {
      masks[basis.input.kind(basis.members() + trails.node(item))] |=
          holders[item] > 0 ? 1 << trails.group(item) : 0;
    }
    List<Layer> layers = new ArrayList<>();
    for (int kind = 0; kind < masks.length; kind++) {
      List<Layer> apart = new ArrayList<>();
      for (int left = Integer.bitCount(masks[kind]) > 1 ? masks[kind] : 0;
          left != 0;
          left &= left - 1) {
        apart.add(layer(basis, trails, kind, Integer.lowestOneBit(left), importance));
      }
      if (masks[kind] != 0) {
        Layer pooled = layer(basis, trails, kind, ANY_GROUP, importance);
        double saved = apart.stream().mapToDouble(layer -> layer.fit.saved()).sum();
        layers.addAll(saved > pooled.fit.saved() + Settings.CLEAR_NATS ? apart : List.of(pooled));
      }
    }
    return layers;
  }

  private static Layer layer(Basis basis, Trails trails, int kind, int mask, double importance) {
    int members = basis.members();
    int[] nodes = new int[trails.counts().columnCount()];
    Arrays.setAll(
        nodes,
        item ->
            basis.input.kind(members + trails.node(item)) == kind
                    && (mask >> trails.group(item) & 1) == 1
                ? trails.node(item)
                : -1);
    Rows counts =
        trails
            .counts()
            .select(
                Groups.singletons(members),
                item -> nodes[item],
                basis.input.graph().nodeCount() - members,
                basis.job);
    boolean mayRepeat = mask == ANY_GROUP && basis.types.count() > 1;
    return new Layer(
        kind,
        mask,
        Fit.of(
            mayRepeat ? counts.withoutRepeats(basis.job) : counts,
            importance * trails.importance(kind),
            basis));
  }

  @Override
  public void score(Target target, Ballot ballot) {
    Map<Integer, Map<Long, Double>> counts = new TreeMap<>();
    routes
        .paths(target, muted)
        .forEach(
            (item, weight) ->
                counts
                    .computeIfAbsent(
                        channel(routes.kind(item.node(), target.graph), item.group()),
                        none -> new LinkedHashMap<>())
                    .merge(item.node(), Trails.count(weight), Double::sum));
    counts.forEach(
        (at, byNode) -> {
          Channel channel = channels.get(at);
          List<Held> items = new ArrayList<>();
          byNode.forEach((node, count) -> items.add(held(node, count, channel, target)));
          channel.scale.score(items, target, ballot);
        });
  }

  /** A type that is new to a kind counts as the kind's first. */
  private int channel(int kind, int group) {
    int found = channels.size() - 1;
    for (int at = found - 1; at >= 0; at--) {
      if (channels.get(at).kind == kind) {
        if ((channels.get(at).mask >> group & 1) == 1) {
          return at;
        }
        found = at;
      }
    }
    return found;
  }

  private Held held(long node, double count, Channel channel, Target target) {
    int row = routes.known().indexOf(node);
    if (row >= 0) {
      return new Held(count, channel.holdings, row, true);
    }
    Map<Long, Double> paths = new HashMap<>();
    Map<Integer, Double> held = new TreeMap<>();
    for (Link link : target.links(node)) {
      int cluster =
          link.weight() > 0 && (channel.mask >> types.of(link) & 1) == 1
              ? target.cluster(link)
              : -1;
      if (cluster >= 0) {
        double before = Trails.count(paths.getOrDefault(link.node(), 0.0));
        double after = Trails.count(paths.merge(link.node(), routes.firstStep(link), Double::sum));
        held.merge(cluster, after - before, Double::sum);
      }
    }
    Rows.Builder holdings = new Rows.Builder(1, held.size());
    held.forEach(holdings::add);
    holdings.endRow();
    return new Held(count, holdings.build(k), 0, false);
  }

  @Override
  public long bytes() {
    return routes.bytes()
        + channels.stream()
            .mapToLong(
                each ->
                    each.scale.bytes()
                        + Rows.bytes(each.holdings.rowCount(), each.holdings.entryCount()))
            .sum();
  }
}
