package elli.sink;

import static elli.source.ClusterNodes.HAS_PARENT;
import static elli.source.ClusterNodes.IN_COMMUNITY;
import static elli.source.ClusterNodes.LINKED_TO;

import elli.pipeline.Cluster;
import elli.report.Links;
import elli.runtime.Job;
import elli.source.ClusterNodes;
import elli.source.ClusterNodes.Place;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings the nodes of a {@code clusterLabel} up to date. New ones are created before any member
 * gets their id, and all are updated after the members, so the same call completes a stopped write.
 */
final class ClusterPlan {
  private static final String NAME = "name";
  private static final String SIZE = "size";
  private static final String CONDUCTANCE = "conductance";
  private static final String EVIDENCE = "evidence";
  private static final List<String> LINK_VALUES = List.of("weight", "lift");

  /** Members outside the write are checked so many at a time. */
  private static final int CHECKED_AT_ONCE = 1 << 14;

  /** A cluster that has a node, or a sheet, or both. */
  private static final class Entry {
    final Place place;
    final Map<String, Object> stored;
    @Nullable ClusterSheet sheet;
    @Nullable Entry parent;
    long nodeId = -1;
    long size;

    /** Whether a transaction has tried to create its node, and may have been committed. */
    boolean wasSent;

    Entry(Place place, Map<String, Object> stored) {
      this.place = place;
      this.stored = stored;
    }
  }

  private final ClusterLabel label;
  private final Store store;
  private final ClusterNodes nodes;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> missing = new ArrayList<>();
  private final Map<Place, Entry> byPlace = new HashMap<>();
  private final Map<Long, Entry> byNodeId = new HashMap<>();
  private final long nextId;

  ClusterPlan(ClusterLabel label, List<ClusterSheet> sheets, Store store, Job job) {
    this.label = label;
    this.store = store;
    this.nodes =
        label.read(store, List.of(NAME, SIZE, CONDUCTANCE, EVIDENCE, ClusterLabel.NEXT_ID), job);
    for (int index = 0; index < nodes.count(); index++) {
      Map<String, Object> values = nodes.values(index);
      Entry entry = new Entry(Objects.requireNonNull(ClusterNodes.place(values)), values);
      entries.add(entry);
      byPlace.putIfAbsent(entry.place, entry);
      bind(entry, nodes.nodes().id(index));
    }
    int[] parents = nodes.parents(store, job);
    for (int index = 0; index < parents.length; index++) {
      entries.get(index).parent = parents[index] < 0 ? null : entries.get(parents[index]);
    }
    this.nextId =
        sheets.stream()
            .mapToLong(sheet -> sheet.place().id() + 1)
            .reduce(ClusterLabel.nextId(nodes), Math::max);
    sheets.forEach(this::add);
  }

  private void add(ClusterSheet sheet) {
    Entry entry =
        byPlace.computeIfAbsent(sheet.place(), place -> new Entry(place, new HashMap<>()));
    entry.sheet = sheet;
    entry.parent = sheet.parent() == null ? null : byPlace.get(sheet.parent());
    if (entry.nodeId < 0) {
      entry.size = sheet.row().size();
      values(entry).forEach((key, value) -> entry.stored.compute(key, (same, none) -> value));
      entries.add(entry);
      missing.add(entry);
    }
  }

  private void bind(Entry entry, long nodeId) {
    byNodeId.remove(entry.nodeId, entry);
    entry.nodeId = nodeId;
    if (nodeId >= 0) {
      byNodeId.put(nodeId, entry);
    }
  }

  private Entry entry(Place place) {
    return Objects.requireNonNull(byPlace.get(place));
  }

  private Entry leaf(long id) {
    return entry(Place.of(0, true, id));
  }

  /** What ELLI keeps on the node. Null removes a value. */
  private Map<String, @Nullable Object> values(Entry entry) {
    Map<String, @Nullable Object> values = new HashMap<>();
    values.put(SIZE, entry.size);
    values.put(ClusterNodes.RETIRED, entry.size == 0);
    ClusterSheet sheet = entry.sheet;
    if (sheet != null) {
      values.put(ClusterNodes.OWNER, label.property());
      values.put(ClusterNodes.ID, entry.place.id());
      values.put(ClusterNodes.LEVEL, sheet.level());
      values.put(ClusterNodes.LEAF, entry.place.level() < 0);
      values.put(ClusterLabel.NEXT_ID, nextId);
      values.put(NAME, sheet.row().profile().name());
      values.put(CONDUCTANCE, sheet.row().conductance());
      values.put(EVIDENCE, sheet.row().evidence());
    }
    if (entry.size == 0) {
      values.put(CONDUCTANCE, null);
      values.put(EVIDENCE, null);
    }
    String given = ClusterNodes.customName(entry.stored);
    if (given != null) {
      values.put(NAME, given);
    }
    return values;
  }

  /** The round before the members'. */
  Round creation() {
    return new Entries(missing, this::create, 0);
  }

  private void create(NodeAccess access, List<Entry> some) {
    if (some.stream().anyMatch(entry -> entry.wasSent)) {
      findAgain(access, some);
    }
    List<Entry> absent = some.stream().filter(entry -> entry.nodeId < 0).toList();
    absent.forEach(entry -> entry.wasSent = true);
    long[] ids =
        access.create(
            List.of(label.label(), ClusterNodes.LABEL),
            absent.stream().map(entry -> entry.stored).toList());
    IntStream.range(0, ids.length).forEach(at -> bind(absent.get(at), ids[at]));
  }

  /** In a retried transaction, only the database knows whether the earlier attempt has lasted. */
  private void findAgain(NodeAccess access, List<Entry> some) {
    long[] ids = access.labelled(label.label());
    List<@Nullable NodeState> states = access.read(ids, ClusterNodes.PLACE);
    Map<@Nullable Place, Long> found = new HashMap<>();
    for (int at = 0; at < ids.length; at++) {
      NodeState state = states.get(at);
      if (state != null) {
        found.put(ClusterNodes.place(state.values()), ids[at]);
      }
    }
    some.forEach(entry -> bind(entry, found.getOrDefault(entry.place, -1L)));
  }

  /** What makes each member point to its cluster, if it has one, and to no other of the label. */
  Rewiring membership(NodeAccess access, long[] ids, IntFunction<@Nullable Cluster> clusterAt) {
    List<Tie> wanted = new ArrayList<>();
    for (int at = 0; at < ids.length; at++) {
      Cluster cluster = clusterAt.apply(at);
      if (cluster != null) {
        wanted.add(new Tie(-1, ids[at], leaf(cluster.id()).nodeId, Map.of()));
      }
    }
    return new Rewiring(IN_COMMUNITY, ownTies(access, ids, IN_COMMUNITY, List.of()), wanted);
  }

  /** Those that end at a node of the label, and have all of the properties. */
  private List<Tie> ownTies(NodeAccess access, long[] ids, String type, List<String> properties) {
    return access.ties(ids, type, properties).stream()
        .filter(tie -> byNodeId.containsKey(tie.to()) && tie.values().size() == properties.size())
        .toList();
  }

  /**
   * The round after the members'.
   *
   * @param written the cluster of each member that was written with one
   * @param isWritten tells by its id whether a node was written, with a cluster or without
   */
  Round update(Stream<Cluster> written, LongPredicate isWritten, int members, Job job) {
    entries.forEach(entry -> entry.size = 0);
    written.forEach(cluster -> count(leaf(cluster.id())));
    List<Tie> others = new ArrayList<>();
    nodes.readMembers(
        store,
        job,
        (index, type, member) -> {
          if (!isWritten.test(member)) {
            others.add(new Tie(-1, member, nodes.nodes().id(index), Map.of()));
            if (others.size() == CHECKED_AT_ONCE) {
              countOthers(others, job);
            }
          }
        });
    countOthers(others, job);
    return new Entries(entries, this::update, members);
  }

  private static void count(Entry leaf) {
    for (Entry entry = leaf; entry != null; entry = entry.parent) {
      entry.size++;
    }
  }

  /** A node outside the write is a member if it points to a leaf and still has its id. */
  private void countOthers(List<Tie> ties, Job job) {
    NodeIds members = NodeIds.of(ties.stream().mapToLong(Tie::from).toArray());
    @Nullable Object[] ids = new Object[members.count()];
    store.readProperty(members, label.property(), job, (index, id) -> ids[index] = id);
    for (Tie tie : ties) {
      Entry entry = entries.get(nodes.nodes().indexOf(tie.to()));
      if (ids[members.indexOf(tie.from())] instanceof Long id
          && entry.place.equals(Place.of(0, true, id))) {
        count(entry);
      }
    }
    ties.clear();
  }

  private void update(NodeAccess access, List<Entry> some) {
    LongStream.Builder stale = LongStream.builder();
    List<Map<String, @Nullable Object>> changes = new ArrayList<>();
    List<Tie> parents = new ArrayList<>();
    List<Tie> links = new ArrayList<>();
    for (Entry entry : some) {
      Map<String, @Nullable Object> change = values(entry);
      change
          .entrySet()
          .removeIf(each -> Objects.equals(each.getValue(), entry.stored.get(each.getKey())));
      if (!change.isEmpty()) {
        stale.add(entry.nodeId);
        changes.add(change);
      }
      if (entry.size > 0 && entry.parent != null) {
        parents.add(new Tie(-1, entry.nodeId, entry.parent.nodeId, Map.of()));
      }
      addLinks(entry, links);
    }
    if (!changes.isEmpty()) {
      access.set(stale.build().toArray(), changes);
    }
    long[] ids = some.stream().mapToLong(entry -> entry.nodeId).toArray();
    new Rewiring(HAS_PARENT, ownTies(access, ids, HAS_PARENT, List.of()), parents).apply(access);
    List<Tie> known =
        ownTies(access, ids, LINKED_TO, LINK_VALUES).stream().filter(this::isKnown).toList();
    new Rewiring(LINKED_TO, known, links).apply(access);
  }

  private void addLinks(Entry entry, List<Tie> links) {
    ClusterSheet sheet = entry.sheet;
    if (sheet == null || entry.size == 0) {
      return;
    }
    for (Links.Link link : sheet.links()) {
      Entry target = entry(sheet.target(link));
      if (target.size > 0) {
        Map<String, Object> values =
            Map.of(LINK_VALUES.get(0), link.weight(), LINK_VALUES.get(1), link.lift());
        links.add(new Tie(-1, entry.nodeId, target.nodeId, values));
      }
    }
  }

  /** The write knows nothing of a link to a cluster that lives on outside its selection. */
  private boolean isKnown(Tie link) {
    Entry from = Objects.requireNonNull(byNodeId.get(link.from()));
    Entry to = Objects.requireNonNull(byNodeId.get(link.to()));
    return from.size == 0 || to.size == 0 || (from.sheet != null && to.sheet != null);
  }

  private record Entries(List<Entry> all, BiConsumer<NodeAccess, List<Entry>> writer, int members)
      implements Round {
    @Override
    public int size() {
      return all.size();
    }

    @Override
    public void write(NodeAccess access, int from, int to) {
      writer.accept(access, all.subList(from, to));
    }

    @Override
    public long nodeId(int at) {
      return all.get(at).nodeId;
    }

    @Override
    public int membersAfter(int written) {
      return members;
    }
  }
}
