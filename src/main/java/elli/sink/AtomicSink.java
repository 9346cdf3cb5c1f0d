package elli.sink;

import elli.config.Config;
import elli.runtime.Job;
import org.neo4j.graphdb.Transaction;

/** Writes in the caller's transaction: all or nothing. Nodes are locked by ascending id. */
final class AtomicSink extends PluginSink {
  private static final int PROGRESS_INTERVAL = 4096;

  AtomicSink(Transaction caller, Config config, Origin origin, Claims claims) {
    super(caller, config, origin, claims);
  }

  @Override
  public long peakBytes(long nodes) {
    return cost.bytes(nodes);
  }

  @Override
  public boolean lastsUntilCommit() {
    return true;
  }

  @Override
  protected void store(WritePlan plan, Job job) {
    NodeAccess access = new TransactionTarget(caller);
    plan.inRounds(
        job,
        round -> {
          for (int at = 0; at < round.size(); at++) {
            job.checkStop();
            round.write(access, at, at + 1);
            if (at % PROGRESS_INTERVAL == 0) {
              job.progress((double) round.membersAfter(at) / plan.nodes().count());
            }
          }
        });
  }
}
