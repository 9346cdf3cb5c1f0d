package elli.terms;

import static elli.search.Nats.log;

import elli.graph.Components;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Links that join each item's holders in a ring, in an order that differs from item to item. */
public final class Rings {
  /** A row for each item. Each entry stands for the link to the next holder. */
  private final Rows holders;

  private final int[] order;
  private final BitSet kept = new BitSet();
  private final int[] degrees;

  private Rings(Rows counts, Job job) {
    holders =
        new Rows(counts.offsets(), counts.columns(), null, counts.columnCount()).transposed(job);
    order = holders.columns();
    degrees = new int[counts.rowCount()];
    SplittableRandom random = new SplittableRandom(0);
    for (int item = 0; item < holders.rowCount(); item++) {
      job.checkStop(item);
      for (int first = holders.start(item), at = first + 1; at < holders.end(item); at++) {
        int other = random.nextInt(first, at + 1);
        int member = order[at];
        order[at] = order[other];
        order[other] = member;
      }
    }
  }

  /** The links that are worth their heap, for each of so many members. */
  public static int mostLinks(long members) {
    return (int) Math.max(Settings.LINKS_PER_MEMBER, Settings.LINK_BUDGET / Math.max(1, members));
  }

  /**
   * The rings, beside the direct links. They connect whom the items connect.
   *
   * @param most a member has about so many links in rings at most, and more only where that takes
   *     them
   */
  public static Rows links(Rows counts, int most, Rows direct, Job job) {
    Rings rings = new Rings(counts, job);
    rings.choose(most, job);
    return rings.beside(direct, job);
  }

  /** The weight of a link in the ring of an item that so many of the members have. */
  public static double rarity(int members, double holders) {
    return log(1.02 * members / holders) / 2;
  }

  private int next(int item, int at) {
    return order[at + 1 < holders.end(item) ? at + 1 : holders.start(item)];
  }

  /** The rarest items say most, and come first. */
  private void choose(int most, Job job) {
    double[] rarities = new double[holders.rowCount()];
    Arrays.setAll(rarities, item -> -holders.length(item));
    int[] parents = Groups.singletons(degrees.length);
    int apart = degrees.length;
    for (int item : Groups.byFalling(rarities)) {
      for (int at = holders.start(item); at < holders.end(item); at++) {
        job.checkStop(at);
        int one = order[at];
        int other = next(item, at);
        boolean connects = apart > 1 && Components.join(parents, one, other);
        apart -= connects ? 1 : 0;
        if (connects || (degrees[one] < most && degrees[other] < most)) {
          kept.set(at);
          degrees[one]++;
          degrees[other]++;
        }
      }
    }
  }

  private Rows beside(Rows direct, Job job) {
    int members = degrees.length;
    int[] offsets = new int[members + 1];
    for (int row = 0; row < members; row++) {
      offsets[row + 1] = Math.addExact(offsets[row], degrees[row] + direct.length(row));
    }
    int[] free = offsets.clone();
    int[] columns = new int[offsets[members]];
    float[] values = new float[columns.length];
    for (int item = 0; item < holders.rowCount(); item++) {
      job.checkStop(item);
      float rarity = (float) rarity(members, holders.length(item));
      for (int at = holders.start(item); at < holders.end(item); at++) {
        if (kept.get(at)) {
          int one = order[at];
          int other = next(item, at);
          values[free[one]] = rarity;
          columns[free[one]++] = other;
          values[free[other]] = rarity;
          columns[free[other]++] = one;
        }
      }
    }
    double pair =
        2 * rarity(members, 2) * direct.entryCount() / Arrays.stream(direct.rowSums()).sum();
    for (int row = 0; row < direct.rowCount(); row++) {
      for (int at = direct.start(row); at < direct.end(row); at++) {
        values[free[row]] = (float) (pair * direct.value(at));
        columns[free[row]++] = direct.columns()[at];
      }
    }
    return new Rows(offsets, columns, values, members);
  }
}
