package elli.run;

import elli.config.Config;
import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.memory.Demand;
import elli.pipeline.Options;
import elli.report.Links;
import elli.report.Summary;
import elli.sink.Sink;
import elli.source.Size;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The heap that a write takes for its {@code clusterLabel}. */
final class ClusterNodeBytes {
  /** What a cluster's node holds and is to hold, with its links. */
  private static final int SHEET_BYTES = 8000;

  /** The transaction state of that node and of its relationships to others. */
  private static final int NODE_BYTES = 24_000;

  /** What the search for traits usually asks for. */
  private static final int TRAIT_BYTES = 8 << 20;

  /** Until the data has decided, a cluster is taken to have this many members. */
  private static final int USUAL_SIZE = 50;

  private ClusterNodeBytes() {}

  /** The clusters to plan for, of {@code most} that there can be. */
  static long likelyClusters(long members, long most, Options options) {
    long usual = 1 + members / Math.max(1, Math.min(USUAL_SIZE, options.maxClusterSize() / 2));
    long top = options.isAuto() ? 0 : options.k();
    return Math.min(most, options.isAuto() || options.hierarchy() ? Math.max(top, usual) : most);
  }

  /** Clusters are described on the whole graph, which so stays beside the pipeline's copy. */
  static long computing(Size size, long clusters, long solving) {
    long asked =
        TRAIT_BYTES
            + size.judgingBytes(clusters)
            + SHEET_BYTES * clusters
            + Links.pairBytes(size.relationships(), clusters);
    return Math.max(size.graphBytes() + solving, describing(size) + asked);
  }

  /** What describing clusters takes without asking. */
  private static long describing(Size size) {
    return Summary.peakBytes(size.nodes()) + Links.peakBytes(size.nodes());
  }

  /** For so many of the finest clusters. All coarser levels together have about as many. */
  static long writing(Config config, @Nullable Sink sink, long clusters) {
    if (sink == null || !config.has(Keys.CLUSTER_LABEL)) {
      return 0;
    }
    long bytes = clusters * (SHEET_BYTES + (sink.lastsUntilCommit() ? NODE_BYTES : 0));
    return ShapeKeys.hasLevels(config) ? 2 * bytes : bytes;
  }

  /** Passes on those requests of the description that the computing phase does not cover. */
  static LongConsumer beyond(Demand demand, Size size, LongConsumer reserve) {
    long[] spare = {demand.computing().applyAsLong(size) - describing(size)};
    return bytes -> {
      long covered = Math.min(bytes, spare[0]);
      spare[0] -= covered;
      if (bytes > covered) {
        reserve.accept(bytes - covered);
      }
    };
  }
}
