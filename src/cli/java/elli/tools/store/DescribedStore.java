package elli.tools.store;

import elli.config.Config;
import elli.report.ReportKeys;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import elli.traits.CaptionKeys;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** A store that also gives, in bulk, what names clusters and nodes. */
public interface DescribedStore extends Store {
  /** What a node carries. {@code key} identifies it to the user: an element id, or a name. */
  record Description(String key, List<String> labels, Map<String, Object> properties) {
    public static final Description GONE = new Description("", List.of(), Map.of());
  }

  /**
   * The properties that can name something.
   *
   * @param traits their values count only if they are short enough to be traits
   * @param names their texts and numbers count, as far as a caption shows them
   * @param captions their values of any type count, as far as a caption shows them
   * @param texts those of the traits whose words count, however long they are
   */
  record Wanted(
      List<String> traits, List<String> names, List<String> captions, List<String> texts) {
    static Wanted of(Store store, Config config) {
      Set<String> keys = store.names(Token.PROPERTY);
      CaptionKeys captions = ReportKeys.captionKeys(config);
      Predicate<String> isTrait = ReportKeys.traitKeys(config)::reads;
      return new Wanted(
          keys.stream().filter(isTrait.or(ReportKeys.profileKeys(config)::contains)).toList(),
          keys.stream().filter(CaptionKeys::namesAName).toList(),
          captions.requested(),
          keys.stream().filter(ReportKeys.traitKeys(config)::isText).toList());
    }
  }

  /** A description for each id. What is not wanted may be left out. */
  List<Description> descriptions(long[] ids, Wanted wanted, Job job);

  /** Visits every relationship of each of the nodes, whichever way it points. */
  void readLinks(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor);

  /** True only if no relationship leaves the nodes, found without reading any. */
  boolean isKnownToBeClosed(NodeIds nodes);

  @Override
  default void readNeighbors(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    if (!isKnownToBeClosed(nodes)) {
      readLinks(
          nodes,
          types,
          job,
          (index, type, other) -> {
            if (nodes.indexOf(other) < 0) {
              visitor.visit(index, type, other);
            }
          });
    }
  }
}
