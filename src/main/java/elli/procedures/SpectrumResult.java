package elli.procedures;

import elli.pipeline.SpectrumRow;
import org.jspecify.annotations.Nullable;

/** A row of {@code elli.spectrum}. */
public final class SpectrumResult {
  public final long k;
  public final double eigenvalue;
  public final @Nullable Double gap;
  public final boolean suggested;
  public final @Nullable Double evidence;

  public SpectrumResult(SpectrumRow row) {
    k = row.k();
    eigenvalue = row.eigenvalue();
    gap = row.gap();
    suggested = row.suggested();
    evidence = row.evidence();
  }
}
