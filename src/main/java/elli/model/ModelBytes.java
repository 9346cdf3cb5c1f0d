package elli.model;

import elli.dense.Block;
import elli.eigen.Eigensolver;
import elli.graph.Feature;
import elli.graph.Rows;
import elli.kernel.Panel;
import elli.search.Sample;
import elli.search.Search;
import elli.search.Settings;
import elli.terms.CosineTerm;
import elli.terms.ItemTerm;
import elli.terms.Product;
import elli.terms.Rings;
import elli.terms.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The heap that a {@link Model} and its uses take, beyond the property graph.
 *
 * @param nodes the members and the connecting nodes
 * @param entries twice the graph's edges
 * @param featureLengths the length of each feature
 */
public record ModelBytes(
    long members,
    long nodes,
    long entries,
    boolean weighted,
    int[] featureLengths,
    TokenCount tokens) {
  /** The k of a count that nothing limits. */
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  /** The sizes, volumes and propensities of a level and its terms. */
  private static final long PER_MEMBER = 64;

  /** The arrays of a walk or of a term that have a place for each connecting node. */
  private static final long PER_ITEM = 48;

  public boolean isPlain() {
    return members == nodes && featureLengths.length == 0 && tokens.entries() == 0;
  }

  /** The connecting nodes, and the tokens that members share. */
  private long items() {
    return nodes - members + tokens.distinct();
  }

  /** The most counts that the members reach. */
  private long reached() {
    return Math.min(members * (nodes - members), Walk.maxEntries(entries));
  }

  private long counts() {
    return reached() + tokens.entries();
  }

  /** The entries of the links that the counts make. */
  private long rings() {
    // Connecting the members may take one link more for each.
    long most = tokens.entries() == 0 ? Integer.MAX_VALUE : Rings.mostLinks(members) + 2;
    return Math.min(2 * counts(), most * members);
  }

  /** The length of each vector, and of all numbers and categories together. */
  private int[] lengths() {
    int numbers = (int) Arrays.stream(featureLengths).filter(length -> length == 1).count();
    numbers += tokens.hasCategories() ? Table.categoryWidth(members) : 0;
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
    // The counts of several properties are also held side by side.
    boolean areJoined = tokens.properties() + (reached() > 0 ? 1 : 0) > 1;
    return PER_MEMBER * members
        + (weighted ? Float.BYTES * entries : 0)
        + (counts() > 0 ? PER_ITEM * items() : 0)
        + Rows.bytes(0, reached() + rings() + (areJoined ? counts() : 0))
        + Float.BYTES * counts();
  }

  /** The model. Features are held as they are and smoothed. */
  public long held() {
    return terms()
        + 2
            * Arrays.stream(lengths())
                .mapToLong(length -> Feature.bytes(members, length + 2))
                .sum();
  }

  /** Building the model, and weighing one partition into up to k clusters. */
  public long judging(int k) {
    long smoothing =
        featureLengths.length == 0 || entries == 0
            ? 0
            : 8 * entries + 4 * Block.bytes(members, Panel.WIDTH);
    return smoothing + statistics(k) + 16 * reached() + 4 * tokens.entries();
  }

  /** The members that are searched. The edges of a graph may take all. */
  private double searched(int k) {
    return Sample.size(members, k == UNLIMITED ? 0 : k, entries > 0 ? 1 : tokens.sampleShare());
  }

  private long statistics(int k) {
    // A sample stays one only while it has few clusters.
    int most =
        k == UNLIMITED && searched(k) < members
            ? (int) (searched(k) / Settings.SAMPLE_PER_CLUSTER)
            : k;
    long slots = Math.min(2 * reached(), (nodes - members) * most) + tokens.slots().applyAsLong(most);
    return 48 * members + (ItemTerm.SLOT_BYTES + CosineTerm.SLOT_BYTES) * slots;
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
    long part = terms() + tokens.bytes(members) + Integer.BYTES * (members == nodes ? entries : 0);
    long searching =
        Search.peakBytes(members, Math.max(entries, rings()), THREADS)
            + Math.max(sketch, statistics(k));
    if (searched(k) < members) {
      searching = (long) (searched(k) / members * (part + searching)) + statistics(k);
    }
    return Math.max(judging(k), part + searching);
  }

  /** What the search for the lowest conductance holds beside that. */
  public long conductance() {
    return PER_MEMBER * nodes
        + (isPlain() ? 0 : Rows.bytes(nodes, entries) + Search.peakBytes(nodes, entries, THREADS));
  }
}
