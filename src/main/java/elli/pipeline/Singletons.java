package elli.pipeline;

import elli.graph.Graph;
import elli.refine.Groups;
import elli.runtime.Job;

/** Does away with clusters of one member that a neighbour has room for. */
final class Singletons {
  private Singletons() {}

  /**
   * Each joins the neighbour of its heaviest edge, as long as over {@code least} clusters remain.
   */
  static int[] absorb(Selection selection, int[] start, int maxSize, int least, Job job) {
    Graph graph = selection.input().graph();
    int[] labels = start.clone();
    int[] sizes = selection.sizesOf(labels, Groups.count(labels));
    int count = sizes.length;
    for (int member = 0; member < labels.length && count > least; member++) {
      if (member % Job.GRAIN == 0) {
        job.checkStop();
      }
      int best = -1;
      for (int entry = graph.offsets()[member];
          sizes[labels[member]] == 1 && entry < graph.offsets()[member + 1];
          entry++) {
        int neighbor = graph.targets()[entry];
        if (neighbor < labels.length
            && sizes[labels[neighbor]] < maxSize
            && (best < 0 || graph.weight(entry) > graph.weight(best))) {
          best = entry;
        }
      }
      if (best >= 0) {
        sizes[labels[member]]--;
        labels[member] = labels[graph.targets()[best]];
        sizes[labels[member]]++;
        count--;
      }
    }
    Groups.renumber(labels, sizes.length);
    return labels;
  }
}
