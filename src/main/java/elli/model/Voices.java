package elli.model;

import elli.graph.Components;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import elli.terms.ItemTerm;
import elli.terms.Items;
import java.util.ArrayList;
import java.util.List;

/**
 * The relationships that count.
 *
 * @param edges the direct layers in one matrix
 * @param items the others, side by side
 * @param kinds a term for each kind of those
 */
record Voices(Relationships all, List<Layer> layers, Rows edges, Rows items, List<ItemTerm> kinds) {
  static Voices of(Relationships all, boolean separatesTypes, Job job) {
    List<Layer> layers = separatesTypes && all.groups().count() > 1 ? new Layering(all, job).layers() : all.addedUp();
    layers = all.isWhole(layers) ? layers : withBridges(all, layers, job);
    return new Voices(all, layers, all.edges(layers), all.items(layers), all.itemTerms(layers));
  }

  /** Silent types still join what nothing else does, by edges too light to outvote another. */
  private static List<Layer> withBridges(Relationships all, List<Layer> layers, Job job) {
    Rows spoken = all.links(layers);
    int[] parts = new int[spoken.rowCount()];
    Components.number(spoken.offsets(), spoken.columns(), new int[parts.length], 1, parts, job);
    Rows every = all.links(all.addedUp());
    Rows bridges =
        every.filtered((row, at) -> parts[row] == parts[every.columns()[at]] ? 0 : 1, job);
    if (bridges.entryCount() == 0) {
      return layers;
    }
    List<Layer> joined = new ArrayList<>(layers);
    Layer host = layers.stream().filter(Layer::isDirect).findFirst().orElse(null);
    if (host == null) {
      joined.add(new Layer(Layer.DIRECT, 0, bridges, 1));
    } else {
      Rows rows = host.rows().plus(bridges, Settings.SILENT_WEIGHT * host.rows().mean(), job);
      joined.set(layers.indexOf(host), new Layer(Layer.DIRECT, host.mask(), rows, host.clarity()));
    }
    return joined;
  }

  Rows unitVectors(Job job) {
    int mode = Integer.getInteger("cos", 0);
    if (mode == 0 || layers.size() == 1) return Items.unitVectors(items, job);
    List<Rows> each = new ArrayList<>();
    for (Layer l : layers) { if (l.isDirect()) continue; Rows u = Items.unitVectors(l.rows(), job); double f = mode == 1 ? 1 : mode == 2 ? Math.sqrt(l.clarity()) : l.clarity();
      each.add(u.reweighted((r, a) -> f * u.value(a), job)); }
    Rows s = Items.sideBySide(items.rowCount(), each);
    double[] len = new double[s.rowCount()];
    for (int r = 0; r < len.length; r++) for (int a = s.start(r); a < s.end(r); a++) len[r] += s.value(a) * s.value(a);
    return s.reweighted((r, a) -> s.value(a) / Math.sqrt(len[r]), job);
  }
}
