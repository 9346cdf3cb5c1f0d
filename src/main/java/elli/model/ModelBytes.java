package elli.model;

import elli.dense.Block;
import elli.eigen.Eigensolver;
import elli.graph.Feature;
import elli.graph.Rows;
import elli.kernel.Panel;
import elli.search.Search;
import elli.terms.ItemTerm;
import elli.terms.Product;
import elli.terms.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The heap that a {@link Model} and its uses take, beyond the property graph.
 *
 * @param nodes the members and the connecting nodes
 * @param entries twice the graph's edges
 * @param featureLengths the length of each feature
 * @param tokens the categories, tags and words of all members
 */
public record ModelBytes(
    long members,
    long nodes,
    long entries,
    boolean weighted,
    int[] featureLengths,
    long tokens,
    int threads) {
  /** The sizes, volumes and propensities of a level and its terms. */
  private static final long PER_MEMBER = 64;

  /** The arrays of a walk or of a term that have a place for each connecting node. */
  private static final long PER_ITEM = 48;

  public boolean isPlain() {
    return members == nodes && featureLengths.length == 0 && tokens == 0;
  }

  /** The connecting nodes, and the tokens that members share. Few are as rare as that allows. */
  private long items() {
    return nodes - members + Math.min(tokens / 2, members);
  }

  /** The most counts that the members reach. */
  private long counts() {
    return Math.min(members * (nodes - members), Walk.maxEntries(entries)) + tokens;
  }

  /** The length of each vector, and of all numbers and categories together. */
  private int[] lengths() {
    int numbers = (int) Arrays.stream(featureLengths).filter(length -> length == 1).count();
    numbers += tokens > 0 ? Table.categoryWidth(members) : 0;
    return IntStream.concat(
            Arrays.stream(featureLengths).filter(length -> length > 1),
            IntStream.of(numbers).filter(length -> length > 0))
        .toArray();
  }

  /** The embeddings that a search starts from. */
  public int startCount() {
    return isPlain() ? 2 : (counts() > 0 ? 1 : 0) + lengths().length;
  }

  /** The terms with their data, once. */
  private long terms() {
    // The counts, their unit vectors, and two links for each.
    return PER_MEMBER * members
        + (weighted ? Float.BYTES * entries : 0)
        + (counts() > 0 ? PER_ITEM * items() + 28 * counts() : 0);
  }

  /** The model. Features are held as they are and smoothed. */
  public long held() {
    return terms()
        + 2
            * Arrays.stream(lengths())
                .mapToLong(length -> Feature.bytes(members, length + 2))
                .sum();
  }

  /** Building the model, and weighing one partition. */
  public long judging() {
    long smoothing =
        featureLengths.length == 0 ? 0 : 8 * entries + 4 * Block.bytes(members, Panel.WIDTH);

    return smoothing + statistics(Integer.MAX_VALUE) + 16 * counts();
  }

  private long statistics(int k) {
    return 48 * members + ItemTerm.SLOT_BYTES * Math.min(2 * counts(), items() * k);
  }

  /** Step 1 for the items and the features of so many members. */
  public long embedding(long rows, int k) {
    long ofItems =
        counts() == 0 ? 0 : Product.bytes(items(), counts()) + Eigensolver.peakBytes(rows, k + 1);
    return Math.max(
        ofItems,
        Arrays.stream(lengths())
            .mapToLong(length -> Embeddings.featureBytes(length + 1, k))
            .max()
            .orElse(0));
  }

  /** A search for up to k clusters. It may copy the terms, for a part of the members. */
  public long search(int k) {
    long sketch = counts() == 0 ? 0 : Product.bytes(items(), counts());
    long links = isPlain() ? entries : Math.max(entries, 2 * counts());
    long part = terms() + Integer.BYTES * (members == nodes ? entries : 0);
    return Math.max(
        judging(),
        part + Search.peakBytes(members, links, threads) + Math.max(sketch, statistics(k)));
  }

  /** What the search for the lowest conductance holds beside that. */
  public long conductance() {
    return PER_MEMBER * nodes
        + (isPlain() ? 0 : Rows.bytes(nodes, entries) + Search.peakBytes(nodes, entries, threads));
  }
}
