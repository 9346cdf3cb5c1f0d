package elli.report;

import elli.config.Config;
import elli.config.Keys;
import elli.model.Certainty;
import elli.model.Contribution;
import elli.pipeline.Assessment;
import elli.pipeline.Clustering;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.source.Size;
import elli.source.ValueGroups;
import elli.traits.Naming;
import elli.traits.Profile;
import elli.traits.Profiler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** The page that describes a graph's clusters. Its size is bounded, whatever the graph's. */
public final class Report {
  /** The outliers, and the members between clusters, that are named where others may not be. */
  private static final int NAMED = 20;

  private static final int NAMED_IF_LISTED = 2000;

  /** The page without data, as resources, in a growing buffer and as the finished string. */
  private static final long PAGE_BYTES = 3_800_000;

  private final Subject subject;
  private final Origin origin;
  private final Config config;
  private final Job job;
  private final Texts texts;
  private final Profiler profiler;

  /** The levels that the page shows, each of which lies within the one before. */
  private final List<Roster> rosters;

  private final int coarsest;
  private final Roster finest;
  private final Cast cast;

  /** The labels of nodes that the page shows by their id. */
  private final Set<String> unnamed = new TreeSet<>();

  private Report(Subject subject, Origin origin, Config config, Job job, LongConsumer reserve) {
    this.subject = subject;
    this.origin = origin;
    this.config = config;
    this.job = job;
    this.texts = new Texts(reserve);
    this.profiler = subject.profiler(config, job, reserve);
    List<ValueGroups> levels = subject.levels();
    int first = levels.size() - 1;
    while (first > 0 && isNested(levels.get(first), levels.get(first - 1))) {
      first--;
    }
    this.coarsest = first;
    this.rosters =
        levels.stream().skip(first).map(level -> Roster.of(subject, level, job, reserve)).toList();
    this.finest = rosters.get(rosters.size() - 1);
    this.cast = new Cast(finest, texts, job);
  }

  /** As {@link #html(Subject, Origin, Config, Job, LongConsumer)}, for stored clusters. */
  public static String html(Subject subject, Config config, Job job, LongConsumer reserve) {
    return html(subject, Origin.STORED, config, job, reserve);
  }

  /**
   * Writes the page.
   *
   * @param config has the keys of {@link ReportKeys#REPORT}
   * @param reserve is asked for all bytes beyond {@link Summary#peakBytes}
   */
  public static String html(
      Subject subject, Origin origin, Config config, Job job, LongConsumer reserve) {
    Size size = Size.of(subject.input());
    reserve.accept(
        PAGE_BYTES
            + Leftovers.peakBytes(size.nodes())
            + size.judgingBytes(subject.finest().count())
            + (Certainty.BYTES_PER_MEMBER + Certainty.WORK_BYTES_PER_MEMBER) * size.members());
    return job.stage(
        "report", () -> Page.render(new Report(subject, origin, config, job, reserve).data()));
  }

  private Map<String, Object> data() {
    Map<String, Object> data = new HashMap<>();
    String property = config.get(Keys.COMMUNITY_PROPERTY);
    data.put(
        "title",
        Objects.requireNonNullElse(config.find(ReportKeys.TITLE), "Clusters by " + property));
    data.put("byCommand", origin.found() != null);
    data.put("ofFile", origin.fileNames() != null);
    data.put("leftovers", Leftovers.count(finest.communities(), job));
    data.put("outsideLabels", profiler.outsideLabels().stream().map(texts::shortened).toList());
    boolean lists = origin.listsMembers(config);
    if (lists) {
      data.put("listing", Map.of("limit", Cast.MAX_MEMBERS, "perCluster", cast.listAll()));
    }
    Assessment assessment = putLevels(data);
    Clustering found = origin.found();
    List<Contribution> shares = found == null ? assessment.contributions() : found.contributions();
    data.put("contributions", shares.stream().map(this::row).toList());
    Sureness sureness = new Sureness(finest.communities(), assessment, found);
    data.putAll(sureness.data(cast, lists ? NAMED_IF_LISTED : NAMED, job));
    IntUnaryOperator flows = member -> -1;
    Previous previous = subject.previous();
    if (previous != null) {
      Movers movers = new Movers(finest, previous, subject.finest(), texts, job);
      data.put("moves", movers.data(cast, profiler));
      flows = movers::rowOf;
    }
    IntFunction<String> ids = node -> lists ? Long.toString(subject.data().id(node)) : "";
    IntFunction<String> names = origin.fileNames();
    IntFunction<String> keys = lists && names != null ? names : ids;
    data.put("nodes", cast.data(new Cast.Columns(profiler, keys, sureness, flows), unnamed));
    data.put("warnings", warnings(finest.communities()));
    return data;
  }

  /** Adds the clusters, links and totals of each level. Returns the assessment of the finest. */
  private Assessment putLevels(Map<String, Object> data) {
    Naming naming = subject.namingAbove(coarsest, config, job, texts::reserve);
    List<Object> totals = new ArrayList<>();
    List<Object> levels = new ArrayList<>();
    List<Object> links = new ArrayList<>();
    for (int at = 0; ; at++) {
      Roster roster = rosters.get(at);
      Assessment assessment =
          new Assessment(subject.input(), subject.levels().get(coarsest + at).of(), job);
      LinkRows linked = LinkRows.of(roster, subject.data(), cast, texts, job);
      links.add(linked.rows());
      List<Map<String, Object>> clusters = clusters(at, naming, assessment, linked);
      if (at == rosters.size() - 1) {
        data.put("totals", totals(roster.communities(), assessment, linked));
        data.put("clusters", clusters);
        data.put("coarserTotals", totals);
        data.put("coarser", levels);
        data.put("links", links);
        return assessment;
      }
      totals.add(totals(roster.communities(), assessment, linked));
      levels.add(clusters);
    }
  }

  private List<Map<String, Object>> clusters(
      int at, Naming naming, Assessment assessment, LinkRows linked) {
    Roster roster = rosters.get(at);
    int level = coarsest + at;
    List<Profile> profiles =
        subject.names().on(level, profiler.profiles(roster.communities().membership(), naming));
    ClusterRows rows = new ClusterRows(subject, config, cast, texts, roster, level);
    List<Map<String, Object>> clusters = rows.of(profiles, assessment.evidence(), job);
    for (int cluster = 0; cluster < clusters.size(); cluster++) {
      Map<String, Object> data = clusters.get(cluster);
      unnamed.addAll(profiles.get(roster.group(cluster)).unnamed());
      data.put(
          "parent", at == 0 ? -1 : rosters.get(at - 1).clusterOf(roster.representative(cluster)));
      data.put("linkCount", linked.counts()[cluster]);
      if (origin.isInDatabase(config)) {
        data.put("cypher", rows.query(cluster));
      }
    }
    return clusters;
  }

  private List<Object> row(Contribution each) {
    String kind = each.kind().name().toLowerCase(Locale.ROOT);
    return List.of(texts.shortened(each.name()), kind, each.count(), (float) each.share());
  }

  private List<String> warnings(Communities communities) {
    List<String> warnings = new ArrayList<>(subject.warnings());
    warnings.addAll(
        Warnings.ofMixedClusters(
            communities.rivals(subject).keySet().stream().map(communities.ids()::get).toList()));
    warnings.addAll(Warnings.ofUnnamed(unnamed));
    return warnings;
  }

  /** Whether each cluster of the level lies within one of the coarser level. */
  private static boolean isNested(ValueGroups level, ValueGroups coarser) {
    int[] children = level.of();
    int[] above = coarser.of();
    int[] parents = new int[level.count()];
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

  private Map<String, Object> totals(
      Communities communities, Assessment assessment, LinkRows linked) {
    Scores scores = communities.scores();
    Map<String, Object> totals = new HashMap<>();
    totals.put("clusters", communities.count());
    totals.put("structure", assessment.structure().name().toLowerCase(Locale.ROOT));
    totals.put("links", linked.total());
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
}
