package elli.gds;

import elli.config.Keys;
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
    OutputKeys keys = OutputKeys.of(run.config(), GdsKeys.MUTATE_PROPERTY);
    configuration.put(Keys.REPRESENTATIVE_PROPERTY.name(), keys.representative());
    configuration.put(Keys.CONDUCTANCE_PROPERTY.name(), keys.conductance());
  }
}
