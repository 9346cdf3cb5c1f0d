package elli.model;

import elli.dense.Block;
import elli.eigen.Eigensolver;
import elli.graph.Feature;
import elli.graph.Graph;
import elli.graph.Rows;
import elli.graph.Tokens;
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
    TokenCount tokens,
    EdgeShape shape) {
  /** The k of a count that nothing limits. */
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  /** The sizes, volumes and propensities of a level and its terms. */
  private static final long PER_MEMBER = 64;

  /** A member's place in a layer's matrix, and in its term. */
  private static final long PER_LAYER = 36;

  /** The arrays of a walk or of a term that have a place for each connecting node. */
  private static final long PER_ITEM = 48;

  public boolean isPlain() {
    return members == nodes && featureLengths.length == 0 && tokens.entries() == 0;
  }

  /** This with all relationship types as one. */
  public ModelBytes addedUp() {
    EdgeShape one = new EdgeShape(1, shape.pathsGoOn());
    return new ModelBytes(members, nodes, entries, weighted, featureLengths, tokens, one);
  }

  /** The heap of the graph alone. */
  public long graph() {
    return Graph.bytes(nodes, entries, weighted) + shape.bytes(entries);
  }

  /** The most {@link Layer}s of one kind. */
  private long layers() {
    long frequent = (long) (entries / (Settings.FREQUENT_TYPE * Math.max(1, members)));
    return Math.min(shape.types(), 1 + Math.min(Settings.MOST_TYPES, frequent));
  }

  /** The properties that are no columns of the table. */
  private TokenCount itemised() {
    return tokens.only(TokenCount.Held::isItems);
  }

  /** Those of them that make links and cosines, as {@link Properties#items} says. */
  private TokenCount guiding() {
    return itemised().only(each -> featureLengths.length == 0 || each.kind() == Tokens.Kind.WORDS);
  }

  /** The connecting nodes, and the tokens that members share. */
  private long items() {
    return layers() * (nodes - members) + itemised().values();
  }

  /** The most counts that the members reach. */
  private long reached() {
    return Math.min(
        members * layers() * (nodes - members),
        shape.pathsGoOn() ? Walk.maxEntries(entries) : entries / 2);
  }

  /** The counts that guide a search. */
  private long counts() {
    return reached() + guiding().entries();
  }

  /** The entries of the links that the counts make. */
  private long rings() {
    // Connecting the members may take one link more for each.
    long most = guiding().entries() == 0 ? Integer.MAX_VALUE : Rings.mostLinks(members) + 2;
    return Math.min(2 * counts(), most * members);
  }

  /** The length of each vector, and of all numbers and categories together. */
  private int[] lengths() {
    int numbers = (int) Arrays.stream(featureLengths).filter(length -> length == 1).count();
    numbers += (int) Math.min(tokens.axes(), Table.categoryWidth(members));
    return IntStream.concat(
            Arrays.stream(featureLengths).filter(length -> length > 1),
            IntStream.of(numbers).filter(length -> length > 0))
        .toArray();
  }

  /** The embeddings that a search starts from. */
  public int startCount() {
    return isPlain() ? 2 : (counts() > 0 ? 1 : 0) + lengths().length;
  }

  /** Each layer's matrix and term, and the matrix of their sum. */
  private long layered() {
    return layers() == 1 ? 0 : layers() * PER_LAYER * members + Rows.bytes(0, 2 * entries);
  }

  /** The terms with their data, once. */
  private long terms() {
    // The counts of several properties are also held side by side.
    boolean areJoined = guiding().properties().size() + (reached() > 0 ? 1 : 0) > 1;
    return PER_MEMBER * members
        + (weighted ? Float.BYTES * entries : 0)
        + layered()
        + PER_ITEM * items()
        + Rows.bytes(0, reached() + rings() + (areJoined ? counts() : 0))
        + Float.BYTES * counts();
  }

  /** The model. Features are held as they are and, where there are edges, smoothed. */
  public long held() {
    long features =
        Arrays.stream(lengths()).mapToLong(length -> Feature.bytes(members, length + 2)).sum();
    return terms() + (entries > 0 ? 2 : 1) * features;
  }

  /** Building the model, and weighing one partition into up to k clusters. */
  public long judging(int k) {
    long smoothing =
        lengths().length == 0 || entries == 0
            ? 0
            : 8 * entries + 4 * Block.bytes(members, Panel.WIDTH);
    long probing = layers() == 1 ? 0 : part() + searching(UNLIMITED);
    return Math.max(probing, smoothing + statistics(k) + 16 * reached() + 4 * tokens.entries());
  }

  /** The members that are searched. The edges of a graph may take all. */
  private double searched(int k) {
    return Sample.size(members, k == UNLIMITED ? 0 : k, entries > 0 ? 1 : itemised().sampleShare());
  }

  private long statistics(int k) {
    // A sample stays one only while it has few clusters.
    int most =
        k == UNLIMITED && searched(k) < members
            ? (int) (searched(k) / Settings.SAMPLE_PER_CLUSTER)
            : k;
    long walked = Math.min(2 * reached(), layers() * (nodes - members) * most);
    return 48 * members
        + ItemTerm.SLOT_BYTES * (walked + itemised().slots(most))
        + CosineTerm.SLOT_BYTES * (walked + guiding().slots(most));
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

  /** A copy of the terms, for a part of the members. */
  public long part() {
    return terms() + tokens.bytes(members) + Integer.BYTES * (members == nodes ? entries : 0);
  }

  /**
   * The levels, a sketch and the statistics of a search. Layers are contracted apart and as their
   * sum.
   */
  private long searching(int k) {
    long sketch = Product.bytes(items(), reached() + itemised().entries());
    long links = Math.max(entries, rings()) + (layers() == 1 ? 0 : entries);
    return Search.peakBytes(members, links, THREADS) + layered() + sketch + statistics(k);
  }

  /** A search for up to k clusters, which may be that of a {@link #part}. */
  public long search(int k) {
    long searching = searching(k);
    if (searched(k) < members) {
      searching = (long) (searched(k) / members * (part() + searching)) + statistics(k);
    }
    return Math.max(judging(k), part() + searching);
  }

  /** What the search for the lowest conductance holds beside that. */
  public long conductance() {
    return PER_MEMBER * nodes
        + (isPlain() ? 0 : Rows.bytes(nodes, entries) + Search.peakBytes(nodes, entries, THREADS));
  }
}
