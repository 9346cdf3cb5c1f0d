package elli.pipeline;

import elli.model.Contribution;
import elli.quality.Structure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A clustering that amends another. What it says of the run as a whole is the other's. */
public interface Amended extends Clustering {
  Clustering computed();

  @Override
  default int levelCount() {
    return computed().levelCount();
  }

  @Override
  default @Nullable Structure structure() {
    return computed().structure();
  }

  @Override
  default List<Contribution> contributions() {
    return computed().contributions();
  }

  @Override
  default @Nullable Double conductanceLowerBound() {
    return computed().conductanceLowerBound();
  }

  @Override
  default @Nullable Double gapRatio() {
    return computed().gapRatio();
  }

  @Override
  default List<Double> eigenvalues() {
    return computed().eigenvalues();
  }

  @Override
  default boolean didConverge() {
    return computed().didConverge();
  }

  @Override
  default Map<String, Object> diagnostics() {
    return computed().diagnostics();
  }
}
