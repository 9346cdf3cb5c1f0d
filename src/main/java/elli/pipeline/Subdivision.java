package elli.pipeline;

import elli.model.Algorithm1;
import elli.model.Model;
import elli.quality.Structure;
import elli.refine.Groups;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits clusters again, each into the number that suits it, until none is above the size limit or,
 * without one, has structure left.
 */
final class Subdivision {
  /** A split that leaves this share of a cluster in one piece is too slow a way down to a limit. */
  private static final double PEELING = 0.9;

  /**
   * A cluster that may be split.
   *
   * @param places its members in the model of its parent
   * @param members the same in the selection
   */
  private record Part(Model parent, int[] places, int[] members) {}

  private record Split(Model model, int[] labels) {}

  private final Selection selection;
  private final SizeLimits limits;
  private final int maxK;
  private final Algorithm1 algorithm1;
  private final Job job;

  Subdivision(Selection selection, Options options, Algorithm1 algorithm1, Job job) {
    this.selection = selection;
    this.limits = options.limits();
    this.maxK = options.isAuto() ? options.k() : Options.DEFAULT_MAX_K;
    this.algorithm1 = algorithm1;
    this.job = job;
  }

  /** The levels below {@code top}, from the coarsest; none if no cluster is split. */
  List<int[]> below(Model model, int[] top) {
    List<int[]> levels = new ArrayList<>();
    int[] above = top;
    List<Part> open = parts(new Split(model, top), IntStream.range(0, top.length).toArray());
    while (!open.isEmpty()) {
      List<Part> parts = open;
      @Nullable Split[] splits = new Split[parts.size()];
      if (splits.length == 1) {
        splits[0] = split(parts.get(0));
      } else {
        job.forEach(splits.length, (part, worker) -> splits[part] = split(parts.get(part)));
      }
      int[] labels = above.clone();
      int count = Groups.count(above);
      open = new ArrayList<>();
      for (int part = 0; part < splits.length; part++) {
        Split split = splits[part];
        if (split != null) {
          int[] members = parts.get(part).members();
          for (int place = 0; place < members.length; place++) {
            // The first child takes over its parent's label.
            int child = split.labels()[place];
            labels[members[place]] = child == 0 ? labels[members[place]] : count + child - 1;
          }
          count += Groups.count(split.labels()) - 1;
          open.addAll(parts(split, members));
        }
      }
      // The largest go first, so that the threads end together.
      open.sort(Comparator.comparingInt(part -> -part.members().length));
      if (count > Groups.count(above)) {
        levels.add(labels);
        above = labels;
      }
    }
    return levels;
  }

  private List<Part> parts(Split split, int[] members) {
    Groups clusters = Groups.of(split.labels(), Groups.count(split.labels()));
    return IntStream.range(0, clusters.count())
        .mapToObj(clusters::nodes)
        .map(
            places ->
                new Part(
                    split.model(), places, Arrays.stream(places).map(p -> members[p]).toArray()))
        .filter(this::maySplit)
        .toList();
  }

  private boolean hasCap() {
    return limits.maxSize() < Integer.MAX_VALUE;
  }

  private long size(Part part) {
    return Arrays.stream(part.members()).mapToLong(member -> selection.sizes()[member]).sum();
  }

  private boolean maySplit(Part part) {
    return part.members().length > 1
        && (hasCap() ? size(part) > limits.maxSize() : limits.mostClusters(size(part)) > 1);
  }

  private @Nullable Split split(Part part) {
    Model model = part.parent().restrictedTo(part.places());
    int count = model.memberCount();
    int most = Math.min(Math.min(maxK, limits.mostClusters(size(part))), Math.max(2, count / 2));
    double[] evidence = model.evidence(Math.min(count, CountRule.horizon(most)));
    int k = CountRule.byEvidence(evidence, most, 0);
    if (evidence[k - 1] > 0) {
      int[] labels =
          model
              .cluster(k, new SizeLimits(limits.minSize(), Integer.MAX_VALUE), algorithm1)
              .labels();
      Groups children = Groups.of(labels, k);
      boolean isWorthIt =
          hasCap()
              ? IntStream.range(0, k).allMatch(child -> children.size(child) < PEELING * count)
              : model.structure(labels, k) != Structure.NONE;
      if (isWorthIt) {
        return new Split(model, labels);
      }
    }
    return hasCap() ? evenly(model, size(part)) : null;
  }

  /** Into the fewest clusters that meet the limit, or towards them where these are very many. */
  private Split evenly(Model model, long size) {
    int needed = limits.fewestClusters(size);
    int k = Math.min(Math.min(needed, maxK), model.memberCount());
    long cap = (long) limits.maxSize() * ((needed + k - 1) / k);
    SizeLimits even = new SizeLimits(limits.minSize(), (int) Math.min(size, cap));
    return new Split(model, model.cluster(k, even, algorithm1).labels());
  }
}
