package elli.report;

import elli.config.Config;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.report.Subject.Place;
import elli.runtime.Job;
import elli.traits.Breakdown;
import elli.traits.Profile;
import elli.traits.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a page says of each cluster of one level. */
final class ClusterRows {
  private static final int LEADERS = 10;
  private static final int LEADER_CANDIDATES = 500;

  /**
   * So many of the largest clusters name their leading nodes, and the rest their representative.
   */
  private static final int WITH_LEADERS = 2000;

  /** The most members whose ids the queries list, where no label says who they are. */
  private static final int QUERIED_MEMBERS = 20_000;

  /** Boxed numbers, slots and their text, for a cluster and for a line of its traits or profile. */
  private static final int CLUSTER_BYTES = 2600;

  private static final int LINE_BYTES = 500;

  private final Subject subject;
  private final Config config;
  private final Cast cast;
  private final Texts texts;
  private final Roster roster;
  private final int level;

  ClusterRows(Subject subject, Config config, Cast cast, Texts texts, Roster roster, int level) {
    this.subject = subject;
    this.config = config;
    this.cast = cast;
    this.texts = texts;
    this.roster = roster;
    this.level = level;
  }

  /** A map for each cluster, by falling size. The arguments go by the clusters' groups. */
  List<Map<String, Object>> of(List<Profile> profiles, double[] evidence, Job job) {
    texts.reserve((long) CLUSTER_BYTES * roster.count());
    Communities communities = roster.communities();
    Map<Integer, Integer> rivals = communities.rivals(subject);
    Breakdown breakdown =
        subject.breakdown(subject.levels().get(level), config, job, texts::reserve);
    List<Map<String, Object>> clusters = new ArrayList<>();
    for (int cluster = 0; cluster < roster.count(); cluster++) {
      job.checkStop();
      int group = roster.group(cluster);
      Map<String, Object> data = profile(profiles.get(group));
      data.put("id", texts.shortened(communities.ids().get(group)));
      data.put("profile", breakdown.of(group).stream().flatMap(this::lines).toList());
      data.put("size", roster.size(cluster));
      data.put("volume", communities.scores().volumes()[group]);
      if (communities.scores().volumes()[group] > 0) {
        data.put("conductance", communities.scores().conductance(group));
      }
      data.put("evidence", (float) evidence[group]);
      data.put("representative", cast.position(roster.representative(cluster)));
      boolean leads = cluster < WITH_LEADERS;
      data.put(
          "leaders", cast.positions(leads ? leaders(cluster, profiles.get(group)) : List.of()));
      data.put("connectors", cast.positions(roster.connectors(cluster, leads ? LEADERS : 0)));
      data.put("connectorCount", roster.connectorCount(cluster));
      data.put("warnings", Warnings.ofRivals(rivals.getOrDefault(group, 0)));
      clusters.add(data);
    }
    return clusters;
  }

  /** The members of highest degree, with each label taking its turn. */
  private List<Integer> leaders(int cluster, Profile profile) {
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
    texts.reserve(LINE_BYTES * (1L + figures.values().size()));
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
    texts.reserve(LINE_BYTES);
    return List.of(
        texts.shortened(trait.key()), texts.shortened(trait.value()), trait.share(), trait.lift());
  }

  /** What keeps unselected nodes out of a cluster's query, where labels cannot. */
  private String selection(int cluster) {
    boolean byPairs = config.has(Keys.PAIRS) && config.get(Keys.NODE_LABELS).contains(Keys.ALL);
    boolean isFew = subject.input().memberCount() <= QUERIED_MEMBERS;
    if (!config.has(Keys.NODES) && !byPairs && !(isFew && config.has(Keys.NODE_FILTER))) {
      return "";
    }
    return isFew
        ? MemberQuery.among(roster.members(cluster).mapToLong(subject.data()::id))
        : MemberQuery.AMONG_GIVEN;
  }

  /** The Cypher that fetches the cluster's members. */
  String query(int cluster) {
    List<String> labels = config.get(Keys.NODE_LABELS);
    boolean inPath = level < subject.levels().size() - 1 || subject.place() != Place.PROPERTY;
    String suffix = inPath && subject.place() != Place.PATH ? NodeColumn.PATH.suffix() : "";
    Object id = roster.communities().ids().get(roster.group(cluster));
    return texts.whole(
        new MemberQuery(
                labels.contains(Keys.ALL) ? List.of() : labels,
                config.get(Keys.COMMUNITY_PROPERTY) + suffix)
            .forId(id, inPath ? level : -1, selection(cluster)));
  }
}
