package elli.mixture;

import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;

/**
 * What judges a partition: views, each with the weight of its nats.
 *
 * @param isEven whether the clusters are to be of useful size, although the data has fewer. Labels
 *     are then free; otherwise a member's label costs more the smaller its cluster is
 */
record MixtureCost(int memberCount, List<Part> parts, boolean isEven, Job job) {
  /** A view that counts. */
  record Part(View view, double weight) {}

  MixtureCost even() {
    return new MixtureCost(memberCount, parts, true, job);
  }

  /** The cost of some members, which ascend, without the views that say nothing about them. */
  MixtureCost restrictedTo(int[] members) {
    if (members.length == memberCount) {
      return this;
    }
    List<Part> kept = new ArrayList<>();
    for (Part part : parts) {
      View view = part.view().restrictedTo(members);
      if (!view.isEmpty()) {
        kept.add(new Part(view, part.weight()));
      }
    }
    return new MixtureCost(members.length, kept, isEven, job);
  }

  /** The nats that the clusters save in all views, each counted once. */
  double saving(int[] labels, int k) {
    return parts.stream().mapToDouble(part -> part.view().saving(labels, k)).sum();
  }

  /** How many nats shorter the description of the data is with the clusters than without. */
  double evidence(int[] labels, int k) {
    return saving(labels, k) - Nats.ofLabels(labels, k);
  }
}
