package elli.refine;

import java.util.function.Function;

/**
 * Chooses the weights that show a graph's clusters best. Where a few heavy edges drown the others,
 * the weights' square roots say more, even about clusters that were found without. The edges of
 * {@link Hubs} that are common to all clusters are hushed.
 */
final class Tempering {
  /** A root of the weights must save this multiple, and these nats besides, to replace them. */
  private static final double ROOT_FACTOR = 1.05;

  private static final double ROOT_NATS = 10;

  /** The weights always keep a say. */
  private static final int MAX_ROOTS = 2;

  /**
   * Some weights, and how well they show a partition.
   *
   * @param saved the nats that the partition saves, sceptically, before its labels are paid for
   * @param beyondChance the same after they are paid for in full, however sparse the graph
   */
  private record Showing(Evidence evidence, double saved, double beyondChance) {}

  private Tempering() {}

  static Evidence forLabels(Evidence given, int[] labels) {
    Evidence heard = given.hushed(Hubs.of(given.level()).commonTo(labels));
    return isFlat(given) ? heard : rooted(heard, labels).evidence;
  }

  /**
   * A partition fits the noise of the weights that it was found on, and then speaks for them. So
   * the flattest scale offers one too.
   */
  static Evidence forCount(Evidence given, int k) {
    Evidence heard = given.hushed(commonHubs(given, weights -> weights.roughPartition(k)));
    if (isFlat(given)) {
      return heard;
    }
    Showing own = rooted(heard, heard.roughPartition(k));
    if (isFlat(own.evidence)) {
      return own.evidence;
    }
    Showing rival = rooted(heard, flattest(own.evidence).roughPartition(k));
    return rival.beyondChance > own.beyondChance ? rival.evidence : own.evidence;
  }

  /** A diffusion sees slight differences of weight too, so the flattest scale is enough for it. */
  static Evidence atAGlance(Evidence given) {
    Evidence heard = given.hushed(commonHubs(given, Sweep::glance));
    return isFlat(given) ? heard : rooted(heard, Sweep.glance(flattest(heard))).evidence;
  }

  /**
   * They are judged on clusters that no hub has shaped, unless those that hubs shape are better.
   */
  private static int[] commonHubs(Evidence given, Function<Evidence, int[]> rough) {
    Hubs hubs = Hubs.of(given.level());
    if (hubs.nodes().length == 0) {
      return hubs.nodes();
    }
    Evidence flat = flattest(given);
    int[] without = rough.apply(flat.hushed(hubs.nodes()));
    int[] common = hubs.commonTo(without);
    return common.length > 0
            && showing(flat.hushed(common), without).beyondChance
                > showing(flat, rough.apply(flat)).beyondChance
        ? common
        : new int[0];
  }

  private static Showing rooted(Evidence given, int[] labels) {
    Showing best = showing(given, labels);
    while (!isFlat(best.evidence)) {
      Showing next = showing(best.evidence.rooted(1), labels);
      if (!(next.saved > ROOT_FACTOR * best.saved + ROOT_NATS)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private static Showing showing(Evidence evidence, int[] labels) {
    Evidence sceptical = evidence.sceptical();
    Clusters clusters = sceptical.clusters(labels);
    return new Showing(
        evidence,
        -sceptical.cost().withFreeLabels().score(clusters),
        -sceptical.cost().withWholeLabels().score(clusters));
  }

  private static Evidence flattest(Evidence evidence) {
    return isFlat(evidence) ? evidence : evidence.rooted(MAX_ROOTS - evidence.roots());
  }

  private static boolean isFlat(Evidence evidence) {
    return evidence.roots() >= MAX_ROOTS
        || FinestLevel.unevenness(evidence.level(), evidence.job()) < ROOT_FACTOR;
  }
}
