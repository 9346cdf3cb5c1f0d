package elli.run;

import elli.memory.Account;
import elli.source.Store;
import org.jspecify.annotations.Nullable;

/** What a run needs of the program that it runs in: a server, or the command line. */
public interface Host {
  /** The data as the caller sees it. */
  Store database();

  /** The element id of a node of that store, or null if the node has been deleted. */
  @Nullable String elementId(long nodeId);

  /** Throws if the caller wants the run to end. Any thread may call it. */
  void checkStop();

  /** Shows what the run is doing now; empty once it is over. */
  void showStatus(String status);

  void log(String line);

  /** Where the run's memory is counted, beside the heap guard. The run closes it. */
  Account openAccount();
}
