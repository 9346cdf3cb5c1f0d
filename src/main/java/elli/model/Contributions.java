package elli.model;

import elli.graph.EdgeTypes;
import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.graph.Rows;
import elli.graph.Tokens;
import elli.model.Contribution.Kind;
import elli.runtime.Job;
import elli.search.Statistics;
import elli.search.Term;
import elli.terms.ItemTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Credits what a partition saves to the relationship types and properties that it came from.
 *
 * @param steps by kind and type, the relationships along which paths arrive
 * @param terms those of the direct layers, then of each kind of item, then of the repulsion. Empty
 *     if relationships do not count
 * @param importance that of the properties
 */
record Contributions(
    TypeGroups groups, List<Layer> layers, double[][] steps, List<Term> terms, double importance) {
  /** A type or a property, whose nats are found only where it has a rival. */
  private record Source(String name, Kind kind, long count, DoubleSupplier nats) {}

  /** The largest share first. All are 0 where the clusters save nothing. */
  List<Contribution> of(PropertyGraph input, int[] labels, Job job) {
    List<Source> sources = relationships(input, labels, job);
    sources.addAll(properties(input, labels, job));
    boolean isSplit = Groups.count(labels) > 1;
    double[] nats =
        sources.stream()
            .mapToDouble(each -> !isSplit ? 0 : sources.size() == 1 ? 1 : each.nats.getAsDouble())
            .toArray();
    double sum = Math.max(Double.MIN_NORMAL, Arrays.stream(nats).sum());
    List<Contribution> all = new ArrayList<>();
    for (int at = 0; at < nats.length; at++) {
      Source each = sources.get(at);
      all.add(new Contribution(each.name, each.kind, each.count, nats[at] / sum));
    }
    return all.stream().sorted(Comparator.comparingDouble(each -> -each.share())).toList();
  }

  private static double nats(List<? extends Term> some, int[] labels, Job job) {
    double sum = 0;
    for (Term term : some) {
      Statistics statistics = term.open(labels, Groups.count(labels), job);
      statistics.fit();
      sum += Math.max(0, statistics.nats());
    }
    return sum;
  }

  private List<Source> relationships(PropertyGraph input, int[] labels, Job job) {
    EdgeTypes types = input.graph().types();
    List<Source> sources = new ArrayList<>();
    Rows repulsion = input.data().repulsion();
    Feature points = input.properties().points();
    int spoken =
        (int)
            Math.min(
                terms.size(), layers.stream().filter(Layer::isDirect).count() + kinds().length);
    if (points != null) {
      sources.add(new Source(points.name(), Kind.FEATURE, holders(points), () -> 1));
    } else if (types.count() > 1) {
      double[] nats = terms.isEmpty() ? new double[types.count()] : byType(input, labels, job);
      for (int type = 0; type < nats.length; type++) {
        double own = nats[type];
        sources.add(
            new Source(name(types, type), Kind.RELATIONSHIP, types.counts()[type], () -> own));
      }
    } else if (input.graph().entryCount() > 0) {
      long count = types.names().isEmpty() ? input.graph().entryCount() / 2 : types.counts()[0];
      DoubleSupplier nats = () -> nats(terms.subList(0, spoken), labels, job);
      sources.add(new Source(name(types, 0), Kind.RELATIONSHIP, count, nats));
    }
    if (repulsion != null && spoken < terms.size()) {
      DoubleSupplier nats = () -> nats(terms.subList(spoken, terms.size()), labels, job);
      sources.add(new Source(Tokens.NEGATIVE, Kind.RELATIONSHIP, repulsion.entryCount() / 2, nats));
    }
    return sources;
  }

  private static String name(EdgeTypes types, int type) {
    String name = types.names().isEmpty() ? "" : types.names().get(type);
    return name.isEmpty() ? "relationships" : name;
  }

  private int[] kinds() {
    return layers.stream()
        .filter(each -> !each.isDirect())
        .mapToInt(Layer::kind)
        .distinct()
        .toArray();
  }

  private double[] byType(PropertyGraph input, int[] labels, Job job) {
    double[] credits = new double[groups.of().length];
    int next = 0;
    for (Layer layer : layers.stream().filter(Layer::isDirect).toList()) {
      double nats = nats(List.of(terms.get(next++)), labels, job);
      spread(nats, layer, beyondChance(input.graph(), layer, labels), credits);
    }
    for (int kind : kinds()) {
      List<Layer> own = layers.stream().filter(each -> each.kind() == kind).toList();
      double[] parts = new double[own.size()];
      for (int at = 0; at < parts.length; at++) {
        ItemTerm alone = own.size() == 1 ? null : ItemTerm.of(own.get(at).rows(), 1, job);
        parts[at] = 1 + (alone == null ? 0 : nats(List.of(alone), labels, job));
      }
      double nats = nats(List.of(terms.get(next++)), labels, job) / Arrays.stream(parts).sum();
      for (int at = 0; at < parts.length; at++) {
        spread(nats * parts[at], own.get(at), steps[kind], credits);
      }
    }
    return credits;
  }

  /** Deals out a layer's nats to its types, by their figures. */
  private void spread(double nats, Layer layer, double[] figures, double[] credits) {
    boolean[] isOwn = groups.types(layer.mask());
    int[] own = IntStream.range(0, isOwn.length).filter(t -> isOwn[t] && figures[t] > 0).toArray();
    double sum = Arrays.stream(own).mapToDouble(type -> figures[type]).sum();
    for (int type : own) {
      credits[type] += nats * figures[type] / sum;
    }
  }

  /** For each type, how many more of its relationships lie inside clusters than would by chance. */
  private double[] beyondChance(Graph graph, Layer layer, int[] labels) {
    double[] volumes = Groups.sums(labels, Groups.count(labels), layer.rows().rowSums());
    double volume = Arrays.stream(volumes).sum();
    double chance = Arrays.stream(volumes).map(each -> each * each / volume / volume).sum();
    double[] excess = new double[groups.of().length];
    EdgeTypes.Visitor inside = (type, share) -> excess[type] += 1 - chance;
    EdgeTypes.Visitor between = (type, share) -> excess[type] -= chance;
    for (int member = 0; member < labels.length; member++) {
      for (int entry = graph.offsets()[member]; entry < graph.offsets()[member + 1]; entry++) {
        int other = graph.targets()[entry];
        if (other < member) {
          graph.types().forEach(entry, labels[other] == labels[member] ? inside : between);
        }
      }
    }
    return excess;
  }

  private List<Source> properties(PropertyGraph input, int[] labels, Job job) {
    List<Source> sources = new ArrayList<>();
    for (Feature each : input.features()) {
      DoubleSupplier nats = () -> nats(List.of(each), List.of(), labels, job);
      sources.add(new Source(each.name(), Kind.FEATURE, holders(each), nats));
    }
    for (Tokens each : input.data().tokens()) {
      Kind kind = each.kind() == Tokens.Kind.WORDS ? Kind.TEXT : Kind.FEATURE;
      sources.add(
          new Source(
              each.name(),
              each.name().equals(Tokens.NEGATIVE) ? Kind.RELATIONSHIP : kind,
              IntStream.range(0, labels.length).filter(v -> each.counts().length(v) > 0).count(),
              () -> nats(List.of(), List.of(each), labels, job)));
    }
    return sources;
  }

  private double nats(List<Feature> features, List<Tokens> tokens, int[] labels, Job job) {
    return importance == 0
        ? 0
        : nats(
            Properties.of(labels.length, features, tokens, job).observed(importance), labels, job);
  }

  private static long holders(Feature feature) {
    return IntStream.range(0, feature.values().length)
        .filter(v -> feature.values()[v] != null)
        .count();
  }
}
