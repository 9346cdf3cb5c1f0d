package elli.tools.cli;

import elli.config.Config;
import elli.config.Keys;
import elli.memory.Account;
import elli.run.Host;
import elli.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * The command line, as a run sees it.
 *
 * @param stop throws if the run cannot go on. Ctrl-C needs no check, since it ends the process
 */
record CommandHost(Store database, Config config, ProgressBar progress, Runnable stop)
    implements Host {
  @Override
  public @Nullable String elementId(long nodeId) {
    return null;
  }

  @Override
  public void checkStop() {
    stop.run();
  }

  /** The progress bar watches the run itself. */
  @Override
  public void showStatus(String status) {}

  @Override
  public void log(String line) {
    if (config.has(Keys.LOG_PROGRESS) && config.get(Keys.LOG_PROGRESS)) {
      progress.println(line);
    }
  }

  @Override
  public Account openAccount() {
    return () -> "the heap, as in ELLI_JAVA_OPTS=-Xmx16g";
  }
}
