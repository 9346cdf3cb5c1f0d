package elli.report;

import elli.config.Config;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.graph.Graph;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.quality.Scores;
import elli.report.Subject.Place;
import elli.runtime.Job;
import elli.source.ValueGroups;
import elli.traits.Breakdown;
import elli.traits.Naming;
import elli.traits.Profile;
import elli.traits.Profiler;
import elli.traits.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page that describes a graph's clusters. Its size is bounded, whatever the graph's. */
public final class Report {
  /** Of a level with more clusters, the largest are shown. */
  private static final int MAX_CLUSTERS = Options.MAX_K;

  private static final int LEADERS = 10;
  private static final int LEADER_CANDIDATES = 500;
  private static final int LINKS = 8;

  /** The most members whose ids the queries list, where no label says who they are. */
  private static final int LISTED_MEMBERS = 20_000;

  /** The page without data, as resources, in a growing buffer and as the finished string. */
  private static final long PAGE_BYTES = 3_800_000;

  /** Boxed numbers, list slots and their text, for a node, an edge and a cluster of the page. */
  private static final int NODE_BYTES = 340;

  /** A node's labels, sizes and sums while the structure is judged. */
  private static final long VERDICT_BYTES = 96;

  private static final int EDGE_BYTES = 170;
  private static final int CLUSTER_BYTES = 8000;

  private final Subject subject;
  private final Config config;
  private final Job job;
  private final LongConsumer reserve;
  private final Texts texts;
  private final Profiler profiler;
  private final Cast cast = new Cast();

  /** The labels of nodes that the page shows by their id. */
  private final Set<String> unnamed = new TreeSet<>();

  private Report(Subject subject, Config config, Job job, LongConsumer reserve) {
    this.subject = subject;
    this.config = config;
    this.job = job;
    this.reserve = reserve;
    this.texts = new Texts(reserve);
    this.profiler = subject.profiler(config, job, reserve);
  }

  /**
   * Writes the page.
   *
   * @param config has the keys of {@link ReportKeys#REPORT}
   * @param reserve is asked for all bytes beyond {@link Summary#peakBytes}
   */
  public static String html(Subject subject, Config config, Job job, LongConsumer reserve) {
    Graph graph = subject.input().graph();
    reserve.accept(
        PAGE_BYTES
            + Math.max(Leftovers.peakBytes(graph.nodeCount()), verdictBytes(graph))
            + NODE_BYTES * Math.min(graph.nodeCount(), (long) Sample.MAX_NODES)
            + EDGE_BYTES * Math.min(graph.entryCount() / 2L, Sample.MAX_EDGES));
    return job.stage("report", () -> Page.render(new Report(subject, config, job, reserve).data()));
  }

  /** The structure is judged on a copy of the clustered part of the graph. */
  private static long verdictBytes(Graph graph) {
    return Graph.bytes(graph.nodeCount(), graph.entryCount(), graph.weights() != null)
        + VERDICT_BYTES * graph.nodeCount();
  }

  private Map<String, Object> data() {
    int finest = subject.levels().size() - 1;
    int coarsest = finest;
    while (coarsest > 0 && isNested(coarsest)) {
      coarsest--;
    }
    List<Roster> rosters =
        subject.levels().subList(coarsest, finest + 1).stream().map(this::roster).toList();
    Roster roster = rosters.get(rosters.size() - 1);
    Sample sample = Sample.of(roster, job);
    // The drawn nodes come first, then those that are only listed.
    sample.nodes().forEach(cast::position);
    List<Object> levels = new ArrayList<>();
    Naming naming = subject.namingAbove(coarsest, config, job, reserve);
    List<Object> totals = new ArrayList<>();
    for (int i = 0; i < rosters.size(); i++) {
      totals.add(totals(rosters.get(i).communities(), subject.levels().get(coarsest + i)));
      levels.add(
          clusters(rosters.get(i), i == 0 ? null : rosters.get(i - 1), coarsest + i, naming));
    }
    String property = config.get(Keys.COMMUNITY_PROPERTY);
    Map<String, Object> data = new HashMap<>();
    data.put(
        "title",
        Objects.requireNonNullElse(config.find(ReportKeys.TITLE), "Clusters by " + property));
    data.put("property", property);
    data.put("totals", totals.get(totals.size() - 1));
    data.put("leftovers", Leftovers.count(roster.communities(), job));
    data.put("outsideLabels", profiler.outsideLabels().stream().map(texts::shortened).toList());
    data.put("coarserTotals", totals.subList(0, totals.size() - 1));
    data.put("clusters", levels.remove(levels.size() - 1));
    data.put("coarser", levels);
    ValueGroups previous = subject.previous();
    if (previous != null) {
      reserve.accept((long) NODE_BYTES * Movers.MAX_FLOWS * Movers.NAMED);
      Movers movers = new Movers(roster, previous, subject.finest(), job);
      data.put("moves", movers.data(cast, texts, reserve));
    }
    data.put("nodes", cast.data(roster, profiler, texts, unnamed));
    data.put("warnings", warnings(roster.communities()));
    data.put("drawnNodes", sample.nodes().size());
    data.put("ends", sample.ends());
    return data;
  }

  private List<String> warnings(Communities communities) {
    List<String> warnings = new ArrayList<>(subject.warnings());
    warnings.addAll(
        Warnings.ofMixedClusters(
            communities.rivals(subject).keySet().stream().map(communities.ids()::get).toList()));
    warnings.addAll(Warnings.ofUnnamed(unnamed));
    return warnings;
  }

  /** Whether each cluster of the level lies within one of the level before. */
  private boolean isNested(int level) {
    int[] children = subject.levels().get(level).of();
    int[] above = subject.levels().get(level - 1).of();
    int[] parents = new int[subject.levels().get(level).count()];
    Arrays.fill(parents, -1);
    for (int member = 0; member < children.length; member++) {
      int child = children[member];
      if (child >= 0) {
        if (above[member] < 0 || (parents[child] >= 0 && parents[child] != above[member])) {
          return false;
        }
        parents[child] = above[member];
      }
    }
    return true;
  }

  private Roster roster(ValueGroups level) {
    long nodes = subject.input().graph().nodeCount();
    long shown = Math.min(level.count(), MAX_CLUSTERS);
    reserve.accept(
        Communities.peakBytes(0, level.count())
            + Roster.bytes(nodes, level.count())
            + NODE_BYTES * Math.min(nodes, 2 * (LEADERS + 1) * shown)
            + CLUSTER_BYTES * shown);
    return new Roster(
        Communities.of(subject, level, job), MAX_CLUSTERS, subject.data()::mayShow, job);
  }

  private Map<String, Object> totals(Communities communities, ValueGroups level) {
    Scores scores = communities.scores();
    Map<String, Object> totals = new HashMap<>();
    totals.put("clusters", communities.count());
    totals.put(
        "structure",
        Elli.structure(subject.input(), level.of(), job).name().toLowerCase(Locale.ROOT));
    totals.put("nodes", subject.input().memberCount());
    totals.put("connecting", communities.graph().nodeCount() - subject.input().memberCount());
    totals.put("assigned", IntStream.of(scores.sizes()).sum());
    totals.put("relationships", subject.relationshipCount());
    totals.put("byVectors", config.has(Keys.VECTOR_PROPERTY));
    totals.put("byFeatures", subject.input().hasFeatures());
    double volume = Arrays.stream(scores.volumes()).sum();
    if (volume > 0) {
      totals.put("inside", 1 - Arrays.stream(scores.cuts()).sum() / volume);
      double all = communities.graph().volume();
      totals.put(
          "insideByChance",
          Arrays.stream(scores.volumes()).map(own -> own / volume * (own / all)).sum());
      totals.put("maxConductance", scores.maxConductance());
      totals.put("meanConductance", scores.meanConductance());
      totals.put("modularity", scores.modularity());
    }
    return totals;
  }

  private List<Object> clusters(Roster roster, @Nullable Roster above, int level, Naming naming) {
    Communities communities = roster.communities();
    List<Profile> profiles =
        subject.names().on(level, profiler.profiles(communities.membership(), naming));
    Map<Integer, Integer> rivals = communities.rivals(subject);
    Breakdown breakdown = subject.breakdown(subject.levels().get(level), config, job, reserve);
    int[] parents = new int[roster.count()];
    Arrays.setAll(
        parents, each -> above == null ? -1 : above.clusterOf(roster.representative(each)));
    List<Object> clusters = new ArrayList<>();
    for (int cluster = 0; cluster < roster.count(); cluster++) {
      int group = roster.group(cluster);
      int parent = parents[cluster];
      Object id = communities.ids().get(group);
      List<Roster.Link> links = roster.links(cluster);
      Map<String, Object> data = profile(profiles.get(group));
      data.put("id", texts.shortened(id));
      data.put("profile", breakdown.of(group).stream().flatMap(this::lines).toList());
      data.put("parent", parent);
      data.put("size", roster.size(cluster));
      data.put("volume", communities.scores().volumes()[group]);
      if (communities.scores().volumes()[group] > 0) {
        data.put("conductance", communities.scores().conductance(group));
      }
      data.put("representative", cast.position(roster.representative(cluster)));
      data.put("leaders", cast.positions(leaders(roster, cluster, profiles.get(group))));
      data.put("connectors", cast.positions(roster.connectors(cluster, LEADERS)));
      data.put("connectorCount", roster.connectorCount(cluster));
      data.put("linkCount", links.size());
      data.put(
          "links",
          links.stream().limit(LINKS).map(link -> List.of(link.cluster(), link.weight())).toList());
      data.put(
          "toSiblings",
          links.stream()
              .filter(link -> parents[link.cluster()] == parent)
              .mapToDouble(Roster.Link::weight)
              .sum());
      data.put("warnings", Warnings.ofRivals(rivals.getOrDefault(group, 0)));
      data.put("cypher", texts.whole(cypher(id, level, selection(roster, cluster))));
      clusters.add(data);
    }
    return clusters;
  }

  /** The members of highest degree, with each label taking its turn. */
  private List<Integer> leaders(Roster roster, int cluster, Profile profile) {
    if (profile.labels().size() < 2) {
      return roster.leaders(cluster, LEADERS);
    }
    Map<List<String>, Integer> taken = new HashMap<>();
    Map<Integer, Integer> turns = new HashMap<>();
    List<Integer> heaviest = roster.leaders(cluster, LEADER_CANDIDATES);
    heaviest.forEach(
        node -> turns.put(node, taken.merge(subject.data().labels(node), 1, Integer::sum)));
    List<Integer> chosen =
        heaviest.stream().sorted(Comparator.comparing(turns::get)).limit(LEADERS).toList();
    return heaviest.stream().filter(chosen::contains).toList();
  }

  private Map<String, Object> profile(Profile profile) {
    Map<String, Object> data = new HashMap<>();
    unnamed.addAll(profile.unnamed());
    data.put("name", texts.whole(profile.name()));
    data.put(
        "labels",
        profile.labels().entrySet().stream()
            .map(label -> List.of(texts.shortened(label.getKey()), label.getValue()))
            .toList());
    data.put("traits", profile.traits().stream().map(this::trait).toList());
    return data;
  }

  /**
   * A line has the key, the value or '' for the mean, and the cluster's figure beside that of all.
   */
  private Stream<List<Object>> lines(Breakdown.Figures figures) {
    String key = texts.shortened(figures.key());
    Stream<List<Object>> means =
        figures.mean() == null || figures.overallMean() == null
            ? Stream.of()
            : Stream.of(List.of(key, "", figure(figures.mean()), figure(figures.overallMean())));
    return Stream.concat(
        means,
        figures.values().stream()
            .map(
                each ->
                    List.of(
                        key, texts.shortened(each.value()), each.share(), each.overallShare())));
  }

  private static Object figure(Object mean) {
    return mean instanceof Number ? mean : mean.toString();
  }

  private List<Object> trait(Trait trait) {
    return List.of(
        texts.shortened(trait.key()), texts.shortened(trait.value()), trait.share(), trait.lift());
  }

  /** What keeps unselected nodes out of a cluster's query, where labels cannot. */
  private String selection(Roster roster, int cluster) {
    boolean byPairs = config.has(Keys.PAIRS) && config.get(Keys.NODE_LABELS).contains(Keys.ALL);
    boolean isFew = subject.input().memberCount() <= LISTED_MEMBERS;
    if (!config.has(Keys.NODES) && !byPairs && !(isFew && config.has(Keys.NODE_FILTER))) {
      return "";
    }
    return isFew
        ? MemberQuery.among(roster.members(cluster).mapToLong(subject.data()::id))
        : MemberQuery.AMONG_GIVEN;
  }

  private String cypher(Object id, int level, String selection) {
    List<String> labels = config.get(Keys.NODE_LABELS);
    boolean inPath = level < subject.levels().size() - 1 || subject.place() != Place.PROPERTY;
    String suffix = inPath && subject.place() != Place.PATH ? NodeColumn.PATH.suffix() : "";
    return new MemberQuery(
            labels.contains(Keys.ALL) ? List.of() : labels,
            config.get(Keys.COMMUNITY_PROPERTY) + suffix)
        .forId(id, inPath ? level : -1, selection);
  }
}
