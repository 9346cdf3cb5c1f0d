package elli.search;

/**
 * The figures that shape clusters, all in one place. To see what one is worth, change it and
 * compare with {@code ./elli bench corpus}.
 */
public final class Settings {
  // The cost.

  /** While a partition takes shape, its labels cost this share of their price. */
  public static final double SHAPING_PRICE = 0.5;

  /** With a free count, a further cluster must return this share of what the others do. */
  public static final double FAIR_RETURN = 0.5;

  /** The same beyond graphs. Items and features gain from ever finer clusters. */
  public static final double FAIR_RETURN_OF_MIXTURES = 0.6;

  /** Where the data has groups at every scale, evidence is divided by exp(this × entropy²). */
  public static final double THRIFT = 0.05;

  /** Odds of 20 to 1: what a member must gain to leave its earlier cluster, or a gap to be one. */
  public static final double CLEAR_NATS = 3;

  /** Data is steady if it varies by under this share of what independent draws would. */
  public static final double STEADY = 0.2;

  /** A hub is linked to more than this share of the nodes. */
  public static final double HUB_SHARE = 0.3;

  /** And to this multiple of what the mean node is. */
  public static final double HUB_FACTOR = 4;

  /** The share of their nats that items keep where cosines guide the search with them. */
  public static final double ITEM_SHARE = 0.5;

  /** The nats of a cosine of 1, for each count of an average member. */
  public static final double COSINE_NATS = 2;

  /**
   * A table guides the search with this multiple of its nats. Halving a bell curve saves 0.5 nats
   * for each member and its label costs 0.7, so at 1 the search would cut off tails instead.
   */
  public static final double TABLE_ALONE = 2;

  /** The same beside relationships, where a number of pure noise must not pay for a split. */
  public static final double TABLE_BESIDE = 1.35;

  /** A cluster's variance of a number leans on the shared one as on this share of its members. */
  public static final double POOLED_SHARE = 0.1;

  /** And on so many more. */
  public static final double POOLED_MEMBERS = 4;

  /** A category's prior is sought among the powers of 2 from this many counts for each value. */
  public static final double WEAKEST_PRIOR = 0.125;

  /** Up to this many. */
  public static final double STRONGEST_PRIOR = 16;

  /** Negative edges are taken to lie inside clusters at most this share as often as by chance. */
  public static final double FOES_INSIDE = 0.5;

  /** Features are smoothed if linked members' are correlated by so many standard errors. */
  public static final double AGREEMENT = 4;

  /** The chance that the smoothing takes another step: PageRank's usual damping. */
  public static final double DAMPING = 0.85;

  /** The part of what two neighbours say about each other that smoothed features already hold. */
  public static final double USED_BY_SMOOTHING = 0.9;

  /** A gap has at most this share of the density on its thinner side. */
  public static final double GAP_DENSITY = 0.5;

  // Relationship types.

  /**
   * A type is judged by itself if a member has at least so many of its relationships on average.
   */
  public static final double FREQUENT_TYPE = 0.5;

  /** The most types that are. */
  public static final int MOST_TYPES = 15;

  /** Types say the same if adding them up loses under this share of what they save. */
  public static final double POOLING_LOSS = 0.05;

  /** Clusters can show a type to be silent if they have both ends of this share of it. */
  public static final double JUDGED_SHARE = 0.25;

  /** What a relationship of a silent type weighs, where nothing else joins its ends. */
  public static final double SILENT_WEIGHT = 0.01;

  // The count.

  /** Clusters whose separation is above this hardly touch, and are searched again by themselves. */
  public static final double CLEAN_SEPARATION = 0.97;

  /** Halves of a cluster of items with this separation are two clusters. */
  public static final double APART_SEPARATION = 0.9;

  /** Clusters that explain this share of the variance of all pairs' weights hardly touch. */
  public static final double CLEAN_VARIANCE = 0.25;

  /** A cluster that rests on a single item has at least this share of the item's counts. */
  public static final double OWN_ITEM_SHARE = 0.75;

  /** Half of a cluster leaves it for one to which it has this multiple of its links to the rest. */
  public static final double THIN_BRIDGE = 10;

  /** With a given k, a component gets a cluster in any case from this share of an even one on. */
  public static final double HOST_SHARE = 0.5;

  /** A cluster below this share of an even one has to pay for itself. */
  public static final double SMALL_SHARE = 0.25;

  /** The least share of each half of a cluster that is cut up only to reach k. */
  public static final double HALF_SHARE = 0.45;

  /** Two earlier clusters have grown together if they save under this share of their price. */
  public static final double GROWN_TOGETHER = 0.4;

  /** A piece that has lost its link to its earlier cluster joins another up to this size. */
  public static final double LARGEST_STRAY = 3;

  /** Earlier clusters are given up for ones of under this share of their highest conductance. */
  public static final double CLEARLY_LOWER = 2.0 / 3;

  /** A cluster with this share of all members leaves little to the others. */
  public static final double GIANT_SHARE = 0.9;

  /** Clear clusters save this multiple of their price. A split by chance saves about 0.85 of it. */
  public static final double CLEAR_SAVING = 1.25;

  /** And have this separation. */
  public static final double CLEAR_SEPARATION = 0.5;

  // How sure.

  /** What links say is multiplied by the neighbours' reliability, to this power. */
  public static final double DOUBT = 6.5;

  /** That reliability counts as at least this. */
  public static final double LEAST_RELIABILITY = 0.8;

  /** Above this confidence, a member is ranked by its surroundings too. */
  public static final double CLEAR_CONFIDENCE = 0.75;

  /** The steps that those reach. */
  public static final int DIFFUSION_STEPS = 4;

  /** Centres are trusted while they misplace at most this multiple of the links that are cut. */
  public static final double CENTRE_TOLERANCE = 4;

  /** In judging one member, no cluster is taken to keep all but less than this of its links. */
  public static final double LEAST_LEAK = 0.02;

  /** A cluster that keeps under this multiple of the usual share of its links explains nobody. */
  public static final double LOOSE_CLUSTER = 0.5;

  /** A further home takes about two links, since one proves nothing. */
  public static final double FEWEST_TIES = 1.5;

  /** Where there are no links, a further home has at least this chance. */
  public static final double SECOND_CHANCE = 0.25;

  public static final int MOST_MEMBERSHIPS = 8;

  /** A vector's distance from the others is that from so many of its nearest neighbours. */
  public static final int NEAREST = 10;

  /** A stray is further from its neighbours than members are, by so many standard deviations. */
  public static final double STRAY_FROM_NEIGHBORS = 1.5;

  /** Or from its centre. */
  public static final double STRAY_FROM_CENTRE = 3;

  /** And the logarithm of its squared distance exceeds theirs by at least this. */
  public static final double LEAST_REACH = 0.1;

  /** Squared distances below this share of that between strangers are all as good as 0. */
  public static final double LEAST_DISTANCE = 1e-3;

  // The search.

  /**
   * A search has a round of challengers for each time that its data fits into this work. A level is
   * embedded if its work, times the panels of k vectors, fits into it. Larger data is shared among
   * the threads.
   */
  public static final double WORK = 1.5e5;

  /** The work for the rounds beyond plain graphs, where only a challenger moves whole groups. */
  public static final double MIXTURE_WORK = 5e5;

  /** The work for the rounds of the lowest conductance. */
  public static final double CONDUCTANCE_WORK = 4e6;

  /** Below this work, a graph with few short cycles is both sketched and coarsened. */
  public static final double TWO_STARTS_WORK = 1e6;

  public static final int MAX_ROUNDS = 30;

  /** The rounds of {@code effort: 'strong'}, as a multiple of the usual ones. */
  public static final int STRONG = 10;

  /** A coarse level that is embedded has this many nodes for each cluster. */
  public static final int EMBEDDED_PER_CLUSTER = 8;

  /** A {@link Sample} has so many members at least. */
  public static final int SAMPLE = 20_000;

  /** And so many for each cluster. */
  public static final int SAMPLE_PER_CLUSTER = 200;

  /** And so many holders of the items that make up three counts in four. */
  public static final int SAMPLE_PER_ITEM = 10;

  /** What the members hold gives them about so many links in all, those of the rarest items. */
  public static final int LINK_BUDGET = 1 << 22;

  /** Or so many each, if that is more. */
  public static final int LINKS_PER_MEMBER = 24;

  /** A start that is merged down has this many groups for each cluster. */
  public static final int GROUPS_PER_CLUSTER = 2;

  /**
   * Up to so many clusters, a sketch can tell them apart, each pair of them can have a density, and
   * every member can be offered them all.
   */
  public static final int FEW_CLUSTERS = 64;

  /** With fewer cells of a sketch, the members that point nowhere in particular can take all. */
  public static final int FEWEST_CELLS = 8;

  /** The cells of a sketch where the count is free. */
  public static final int FREE_CELLS = 32;

  /** The passes of modularity's moves that make a coarser level. */
  public static final int COARSENING_PASSES = 2;

  /** Merges are priced again after one in so many clusters has gone. */
  public static final int MERGE_PACE = 8;

  /** The share of the clusters that is left when, between merges, the nodes move again. */
  public static final double KEPT_SHARE = 0.6;

  /** In a large graph, a member stays if under this share leaves of what would by chance. */
  public static final double SETTLED_SHARE = 0.3;

  /** The sweeps over a partition that is not final. */
  public static final int ROUGH_SWEEPS = 4;

  public static final int MAX_SWEEPS = 20;

  /** Where every move changes all scores, the sweeps end when under this share of nodes moves. */
  public static final double QUIET_SHARE = 0.002;

  private Settings() {}
}
