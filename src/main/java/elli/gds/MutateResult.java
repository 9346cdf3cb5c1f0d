package elli.gds;

import elli.config.OutputKeys;
import elli.procedures.StatsResult;
import elli.run.ClusteredNodes;
import elli.run.Run;

/** The summary row of {@code gds.elli.mutate}. */
public final class MutateResult extends StatsResult {
  public final long mutateMillis;
  public final long nodePropertiesWritten;

  MutateResult(Run run, ClusteredNodes clustered) {
    super(run, clustered);
    mutateMillis = clustered.storeMillis();
    nodePropertiesWritten = clustered.propertiesStored();
    OutputKeys.of(run.config(), GdsKeys.MUTATE_PROPERTY)
        .show(configuration, GdsKeys.MUTATE_PROPERTY);
  }
}
