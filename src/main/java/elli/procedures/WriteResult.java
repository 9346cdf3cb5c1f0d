package elli.procedures;

import elli.config.Keys;
import elli.config.OutputKeys;
import elli.run.ClusteredNodes;
import elli.run.Run;

/** The summary row of a write. */
public final class WriteResult extends StatsResult {
  public final long writeMillis;
  public final long nodePropertiesWritten;

  public WriteResult(Run run, ClusteredNodes clustered) {
    super(run, clustered);
    writeMillis = clustered.storeMillis();
    nodePropertiesWritten = clustered.propertiesStored();
    OutputKeys.of(run.config(), Keys.WRITE_PROPERTY).show(configuration, Keys.WRITE_PROPERTY);
  }
}
