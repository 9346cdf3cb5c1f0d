package elli.refine;

/**
 * Nodes in numbered groups, looked up both ways.
 *
 * @param of each node's group
 * @param starts group {@code g} is {@code members[starts[g]]} up to {@code members[starts[g + 1]]}
 */
record Groups(int[] of, int[] starts, int[] members) {
  static Groups of(int[] labels, int count) {
    int[] starts = new int[count + 1];
    for (int label : labels) {
      starts[label]++;
    }
    for (int group = 1; group <= count; group++) {
      starts[group] += starts[group - 1];
    }
    int[] members = new int[labels.length];
    for (int node = labels.length - 1; node >= 0; node--) {
      members[--starts[labels[node]]] = node;
    }
    return new Groups(labels, starts, members);
  }

  /** Renumbers labels below {@code bound} in place, from 0 by first use, and counts them. */
  static int renumber(int[] labels, int bound) {
    int[] numbers = new int[bound];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      if (numbers[labels[node]] == 0) {
        numbers[labels[node]] = ++count;
      }
      labels[node] = numbers[labels[node]] - 1;
    }
    return count;
  }

  int count() {
    return starts.length - 1;
  }

  /** One member of the group. */
  int first(int group) {
    return members[starts[group]];
  }
}
