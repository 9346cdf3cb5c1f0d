package elli.tools.server;

import java.nio.file.Path;

/** The checkout that the tools run from. */
public final class Checkout {
  /** Named by the {@code elli} script; otherwise the working folder. */
  public static final Path HOME = Path.of(System.getProperty("elli.home", "")).toAbsolutePath();

  private Checkout() {}
}
