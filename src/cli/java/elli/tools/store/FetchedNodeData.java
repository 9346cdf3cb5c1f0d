package elli.tools.store;

import elli.config.Config;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Territory;
import elli.tools.store.DescribedStore.Description;
import elli.traits.NodeData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Node data from a store that answers only in bulk. Relationships are read once, into rows of
 * numbers. Descriptions are read a page at a time, so that most outside nodes never are.
 */
public final class FetchedNodeData implements NodeData {
  private static final int PAGE = 1 << 14;

  private final DescribedStore store;
  private final NodeIds members;
  private final NodeIds connecting;
  private final NodeIds outside;
  private final DescribedStore.Wanted wanted;
  private final LongPredicate shown;
  private final Job job;
  private final Map<Integer, List<Description>> pages = new HashMap<>();
  private final List<String> types = new ArrayList<>();

  /**
   * Where each node's entries start. An entry is a type's number, and the other node's below it.
   */
  private final int[] offsets;

  private final long[] entries;

  public FetchedNodeData(DescribedStore store, Projection graph, Config config, Job job) {
    this.store = store;
    this.members = graph.nodes();
    this.connecting = graph.connecting();
    this.wanted = DescribedStore.Wanted.of(store, config);
    this.shown = Territory.shown(store, graph, config, job);
    this.job = job;
    Links links = new Links();
    store.readNeighbors(members, List.of(), job, links::add);
    store.readLinks(
        connecting,
        List.of(),
        job,
        (index, type, other) -> {
          // A link to a member is known already, and one inside is seen from both its ends.
          if (members.indexOf(other) < 0 && connecting.indexOf(other) < index) {
            links.add(members.count() + index, type, other);
          }
        });
    long[] near = links.near.build().toArray();
    long[] far = links.far.build().toArray();
    this.outside = NodeIds.of(Arrays.stream(far).filter(id -> inGraph(id) < 0).toArray());
    this.offsets = new int[graphCount() + outside.count() + 1];
    this.entries = new long[Math.multiplyExact(2, near.length)];
    Arrays.setAll(
        far,
        link ->
            inGraph(far[link]) < 0
                ? graphCount() + outside.indexOf(far[link])
                : inGraph(far[link]));
    fillRows(near, far);
  }

  /** Relationships as they arrive: a type with a node's number, and the other node's id. */
  private final class Links {
    private final LongStream.Builder near = LongStream.builder();
    private final LongStream.Builder far = LongStream.builder();
    private final Map<String, Integer> numbers = new HashMap<>();

    void add(int node, String type, long other) {
      if (!shown.test(other) || !shown.test(id(node))) {
        return;
      }
      int number = numbers.computeIfAbsent(type, unused -> types.size());
      if (number == types.size()) {
        types.add(type);
      }
      near.add(entry(number, node));
      far.add(other);
    }
  }

  private static long entry(long type, long node) {
    return type << Integer.SIZE | node;
  }

  private static int type(long entry) {
    return (int) (entry >> Integer.SIZE);
  }

  private void fillRows(long[] near, long[] far) {
    for (int link = 0; link < near.length; link++) {
      offsets[(int) near[link] + 1]++;
      offsets[(int) far[link] + 1]++;
    }
    Arrays.parallelPrefix(offsets, Integer::sum);
    int[] next = offsets.clone();
    for (int link = 0; link < near.length; link++) {
      entries[next[(int) near[link]]++] = entry(type(near[link]), far[link]);
      entries[next[(int) far[link]]++] = near[link];
    }
    for (int node = 0; node + 1 < offsets.length; node++) {
      Arrays.sort(entries, offsets[node], offsets[node + 1]);
    }
  }

  private int graphCount() {
    return members.count() + connecting.count();
  }

  /** The number in the graph of the node with this id, or -1. */
  private int inGraph(long id) {
    int index = connecting.indexOf(id);
    return index < 0 ? members.indexOf(id) : members.count() + index;
  }

  @Override
  public long id(long node) {
    if (node < members.count()) {
      return members.id((int) node);
    }
    return node < graphCount()
        ? connecting.id((int) node - members.count())
        : outside.id((int) node - graphCount());
  }

  @Override
  public boolean mayShow(long node) {
    return shown.test(id(node));
  }

  /** Reads now what is certain to be asked for: the members' descriptions. */
  public FetchedNodeData withMembers() {
    for (int first = 0; first < members.count(); first += PAGE) {
      pages.put(first / PAGE, fetch(first / PAGE));
      job.progress((double) first / members.count());
    }
    return this;
  }

  public Description description(long node) {
    return pages.computeIfAbsent((int) node / PAGE, this::fetch).get((int) node % PAGE);
  }

  private List<Description> fetch(int page) {
    int end = (int) Math.min(offsets.length - 1, (page + 1L) * PAGE);
    return store.descriptions(
        IntStream.range(page * PAGE, end).mapToLong(this::id).toArray(), wanted, job);
  }

  @Override
  public List<String> labels(long node) {
    return description(node).labels();
  }

  @Override
  public Map<String, Object> properties(long node) {
    return description(node).properties();
  }

  @Override
  public void relationships(long node, int limit, Visitor visitor) {
    int from = offsets[(int) node];
    int end = offsets[(int) node + 1];
    while (from < end) {
      int type = type(entries[from]);
      // The entry searched for lies just past the type's last, and is never there itself.
      int to = -Arrays.binarySearch(entries, from, end, entry(type + 1, 0) - 1) - 1;
      for (int at = from; at < to && at - from < limit; at++) {
        visitor.visit(types.get(type), entries[at] & Integer.MAX_VALUE);
      }
      from = to;
    }
  }
}
