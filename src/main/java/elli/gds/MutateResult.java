package elli.gds;

import elli.config.Keys;
import elli.config.OutputKeys;
import elli.procedures.Outcome;
import elli.procedures.Run;
import elli.procedures.StatsResult;

/** The summary row of {@code gds.elli.mutate}. */
public final class MutateResult extends StatsResult {
  public final long mutateMillis;
  public final long nodePropertiesWritten;

  MutateResult(Run run, Outcome outcome) {
    super(run, outcome);
    mutateMillis = outcome.storeMillis();
    nodePropertiesWritten = outcome.propertiesStored();
    OutputKeys keys = OutputKeys.of(run.config(), GdsKeys.MUTATE_PROPERTY);
    configuration.put(Keys.REPRESENTATIVE_PROPERTY.name(), keys.representative());
    configuration.put(Keys.CONDUCTANCE_PROPERTY.name(), keys.conductance());
  }
}
