package elli.graph;

/** A binary heap of nodes by lowest key, in which a node's key can be lowered. */
public final class NodeHeap {
  private final int[] nodes;
  private final double[] keys;

  /** Each node's place in the heap, which starts at 1; 0 if it is absent. */
  private final int[] places;

  private int size;

  public NodeHeap(int nodeCount) {
    nodes = new int[nodeCount + 1];
    keys = new double[nodeCount + 1];
    places = new int[nodeCount];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double lowestKey() {
    return keys[1];
  }

  /** Adds the node, or lowers its key if it is there with a higher one. */
  public void offer(int node, double key) {
    int place = places[node];
    if (place == 0) {
      place = ++size;
    } else if (keys[place] <= key) {
      return;
    }
    for (; place > 1 && keys[place / 2] > key; place /= 2) {
      put(place, nodes[place / 2], keys[place / 2]);
    }
    put(place, node, key);
  }

  public int removeLowest() {
    int lowest = nodes[1];
    int last = nodes[size];
    double key = keys[size--];
    int place = 1;
    for (int child = 2; child <= size; child = 2 * place) {
      child += child < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      put(place, nodes[child], keys[child]);
      place = child;
    }
    put(place, last, key);
    places[lowest] = 0;
    return lowest;
  }

  public void clear() {
    for (; size > 0; size--) {
      places[nodes[size]] = 0;
    }
  }

  private void put(int place, int node, double key) {
    nodes[place] = node;
    keys[place] = key;
    places[node] = place;
  }
}
