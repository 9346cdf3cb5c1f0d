package elli.model;

import elli.graph.Components;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import elli.terms.ItemTerm;
import elli.terms.Items;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The relationships that count.
 *
 * @param areSeparate whether there are several types, of which each counts for what it says
 * @param edges the direct layers in one matrix
 * @param items the others, side by side
 * @param kinds a term for each kind of those
 */
record Voices(
    Relationships all,
    boolean areSeparate,
    List<Layer> layers,
    Rows edges,
    Rows items,
    List<ItemTerm> kinds) {
  static Voices of(Relationships all, boolean separatesTypes, Job job) {
    boolean areSeparate = separatesTypes && all.groups().count() > 1;
    List<Layer> layers = areSeparate ? new Layering(all, job).layers() : all.addedUp();
    layers = all.isWhole(layers) ? layers : withBridges(all, layers, job);
    return new Voices(
        all, areSeparate, layers, all.edges(layers), all.items(layers), all.itemTerms(layers));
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

  /** The items as vectors, in which each layer has an equal part, however many counts it has. */
  Rows unitVectors(Job job) {
    List<Rows> parts = layers.stream().filter(each -> !each.isDirect()).map(Layer::rows).toList();
    if (!areSeparate || parts.size() == 1) {
      return Items.unitVectors(items, job);
    }
    Rows joined =
        Items.sideBySide(
            items.rowCount(), parts.stream().map(part -> Items.unitVectors(part, job)).toList());
    double[] lengths = new double[items.rowCount()];
    Arrays.setAll(
        lengths, v -> Math.sqrt(parts.stream().filter(part -> part.length(v) > 0).count()));
    return joined.reweighted((member, entry) -> joined.value(entry) / lengths[member], job);
  }
}
