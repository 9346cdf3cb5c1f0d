package elli.testing;

import elli.memory.Account;
import elli.run.Host;
import elli.source.Store;

/** Hosts a run that reads no database, and that nobody watches. */
public final class QuietHost implements Host {
  @Override
  public Store database() {
    throw new AssertionError("This run has no database.");
  }

  @Override
  public String elementId(long nodeId) {
    return null;
  }

  @Override
  public void checkStop() {}

  @Override
  public void showStatus(String status) {}

  @Override
  public void log(String line) {}

  @Override
  public Account openAccount() {
    return () -> "the heap";
  }
}
