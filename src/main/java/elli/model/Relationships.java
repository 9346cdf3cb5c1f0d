package elli.model;

import elli.graph.EdgeTypes;
import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Term;
import elli.terms.EdgeTerm;
import elli.terms.ItemTerm;
import elli.terms.Items;
import elli.terms.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts the members' relationships into {@link Layer}s, and makes terms and links of those. */
final class Relationships {
  private final PropertyGraph input;
  private final Rows edges;
  private final boolean ofVectors;
  private final int[] members;
  private final TypeGroups groups;
  private final Walk.Paths paths;
  private final Job job;

  /** The groups that each kind has, the direct relationships first. */
  private final int[] masks;

  /** The paths by the type of their last step, once they are needed. */
  private Walk.@Nullable Paths typed;

  /** {@code edges} are all those between members. */
  Relationships(PropertyGraph input, Rows edges, boolean ofVectors, Job job) {
    this(input, edges, TypeGroups.of(input.graph(), input.memberCount()), ofVectors, job);
  }

  private Relationships(
      PropertyGraph input, Rows edges, TypeGroups groups, boolean ofVectors, Job job) {
    this.input = input;
    this.edges = edges;
    this.ofVectors = ofVectors;
    this.job = job;
    members = Groups.singletons(input.memberCount());
    this.groups = groups;
    Walk.Paths untyped = Walk.of(input, job);
    int muted = mayMislead(untyped) ? silentGroups() : 0;
    typed = muted == 0 ? null : Walk.of(input, groups, muted, job);
    paths = typed == null ? untyped : typed;
    masks = new int[1 + input.kindCount()];
    masks[0] = directMask();
    for (int kind = 0; kind < input.kindCount(); kind++) {
      masks[1 + kind] = groups.maskOf(paths.steps()[kind]);
    }
  }

  /** Whether paths go on from connecting nodes, and there are several types for some step. */
  private boolean mayMislead(Walk.Paths untyped) {
    return input.graph().types().areSeparate()
        && Arrays.stream(untyped.steps())
            .anyMatch(each -> Integer.bitCount(groups.maskOf(each)) > 1)
        && EdgeShape.of(input).pathsGoOn();
  }

  /**
   * What a random type leads on to echoes the steps before it, and seems to speak. So it is judged
   * first, in the graph of members and connecting nodes alike.
   */
  private int silentGroups() {
    Graph graph = input.graph();
    Relationships all =
        new Relationships(PropertyGraph.of(graph), Rows.of(graph, job), groups, false, job);
    return new Layering(all, job).silent();
  }

  private int directMask() {
    Graph graph = input.graph();
    int[] mask = {groups.count() == 1 && edges.entryCount() > 0 ? 1 : 0};
    EdgeTypes.Visitor marking = (type, share) -> mask[0] |= 1 << groups.of()[type];
    for (int entry = 0; groups.count() > 1 && entry < graph.offsets()[members.length]; entry++) {
      if (graph.targets()[entry] < members.length) {
        graph.types().forEach(entry, marking);
      }
    }
    return mask[0];
  }

  TypeGroups groups() {
    return groups;
  }

  /** By kind and type, the relationships along which paths arrive. */
  double[][] steps() {
    return paths.steps();
  }

  /** A layer for each kind, with all its types added up. */
  List<Layer> addedUp() {
    return filled(
        IntStream.range(0, masks.length).mapToObj(at -> layer(at - 1, masks[at])).toList());
  }

  /** A layer for each kind and each group of types. */
  List<Layer> apart() {
    List<Layer> layers = new ArrayList<>();
    for (int at = 0; at < masks.length; at++) {
      for (int left = masks[at]; left != 0; left &= left - 1) {
        layers.add(layer(at - 1, Integer.lowestOneBit(left)));
      }
    }
    return filled(layers);
  }

  /** These layers, with those of one kind added up. */
  List<Layer> pooled(List<Layer> layers) {
    int[] joined = new int[masks.length];
    layers.forEach(layer -> joined[1 + layer.kind()] |= layer.mask());
    return IntStream.range(0, masks.length)
        .filter(at -> joined[at] != 0)
        .mapToObj(
            at ->
                layers.stream()
                    .filter(layer -> layer.kind() == at - 1 && layer.mask() == joined[at])
                    .findAny()
                    .orElseGet(() -> layer(at - 1, joined[at])))
        .toList();
  }

  /** Whether the layers leave out no type. */
  boolean isWhole(List<Layer> layers) {
    int[] left = masks.clone();
    layers.forEach(layer -> left[1 + layer.kind()] &= ~layer.mask());
    return IntStream.range(0, left.length)
        .allMatch(at -> left[at] == 0 || layer(at - 1, left[at]).rows().entryCount() == 0);
  }

  private static List<Layer> filled(List<Layer> layers) {
    return layers.stream().filter(layer -> layer.rows().entryCount() > 0).toList();
  }

  private Layer layer(int kind, int mask) {
    boolean isAll = mask == masks[1 + kind];
    if (kind != Layer.DIRECT) {
      return new Layer(kind, mask, items(kind, isAll ? paths : typed(), isAll ? -1 : mask), 1);
    }
    Rows rows = isAll ? edges : groups.edges(input, mask, job).withoutEqualValues();
    return new Layer(kind, mask, ofVectors ? rows : Tempering.of(rows, job), 1);
  }

  private Walk.Paths typed() {
    if (typed == null) {
      typed = Walk.of(input, groups, 0, job);
    }
    return typed;
  }

  private Rows items(int kind, Walk.Paths from, int mask) {
    int[] nodes = new int[from.counts().columnCount()];
    for (int item = 0; item < nodes.length; item++) {
      int node = from.items().node(item);
      boolean isWanted =
          input.kind(members.length + node) == kind && (mask >> from.items().group(item) & 1) == 1;
      nodes[item] = isWanted ? node : -1;
    }
    int count = input.graph().nodeCount() - members.length;
    Rows counts =
        input.kindCount() == 1 && from.items().areNodes()
            ? from.counts()
            : from.counts().select(members, item -> nodes[item], count, job);
    return Items.shared(
        from.items().areNodes() || Integer.bitCount(mask) == 1
            ? counts
            : counts.withoutRepeats(job),
        job);
  }

  /** The counts of the layers that have items, side by side. */
  Rows items(List<Layer> layers) {
    return Items.sideBySide(
        members.length, layers.stream().filter(each -> !each.isDirect()).map(Layer::rows).toList());
  }

  /** A term for each kind of item. A node is another item in each layer of its kind. */
  List<ItemTerm> itemTerms(List<Layer> layers) {
    List<ItemTerm> terms = new ArrayList<>();
    for (int kind :
        layers.stream().mapToInt(Layer::kind).filter(k -> k >= 0).distinct().toArray()) {
      Rows counts = items(layers.stream().filter(layer -> layer.kind() == kind).toList());
      terms.add(Objects.requireNonNull(ItemTerm.of(counts, paths.importances()[kind], job)));
    }
    return terms;
  }

  /** A term for each direct layer. {@code isAlone} says that no other data counts. */
  List<Term> edgeTerms(List<Layer> layers, double importance, boolean isAlone) {
    return layers.stream()
        .filter(Layer::isDirect)
        .map(layer -> Objects.requireNonNull(EdgeTerm.of(layer.rows(), importance, job)))
        .<Term>map(term -> isAlone && layers.size() == 1 ? term : term.besideOthers())
        .toList();
  }

  /** The terms of the layers alone. */
  List<Term> terms(List<Layer> layers) {
    List<Term> terms = new ArrayList<>(edgeTerms(layers, 1, true));
    terms.addAll(itemTerms(layers));
    return terms;
  }

  /** The direct layers in one matrix, in which a relationship weighs its layer's clarity. */
  Rows edges(List<Layer> layers) {
    List<Layer> direct = layers.stream().filter(Layer::isDirect).toList();
    if (direct.size() == 1) {
      return direct.get(0).rows();
    }
    Rows sum = Rows.empty(members.length);
    for (Layer layer : direct) {
      sum = sum.plus(layer.rows(), layer.clarity() / layer.rows().mean(), job);
    }
    return sum;
  }

  /** Which members belong together in the layers, as far as pairs can tell. */
  Rows links(List<Layer> layers) {
    Rows items = items(layers);
    return items.entryCount() == 0
        ? edges(layers)
        : Rings.links(items, Integer.MAX_VALUE, edges(layers), job);
  }
}
