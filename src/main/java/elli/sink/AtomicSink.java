package elli.sink;

import elli.config.Config;
import elli.config.OutputKeys;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import org.neo4j.graphdb.Transaction;

/** Writes in the caller's transaction: all or nothing. Nodes are locked by ascending id. */
record AtomicSink(Transaction transaction, OutputKeys keys, Config config, WriteCost cost)
    implements Sink {
  private static final int PROGRESS_INTERVAL = 4096;

  @Override
  public long peakBytes(long nodes) {
    return cost.bytes(nodes);
  }

  @Override
  public void inspect(NodeIds nodes) {
    cost.sample(nodes);
  }

  @Override
  public boolean isCountedByNeo4j() {
    return true;
  }

  @Override
  public boolean lastsUntilCommit() {
    return true;
  }

  @Override
  public long write(NodeIds nodes, Clustering clustering, Job job) {
    NodeWriter writer = new NodeWriter(nodes, WrittenValues.of(keys, config, clustering));
    long written = 0;
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      written += Math.max(0, writer.write(transaction, index));
      if (index % PROGRESS_INTERVAL == 0) {
        job.progress((double) index / nodes.count());
      }
    }
    return written;
  }
}
