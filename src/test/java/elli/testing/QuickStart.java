package elli.testing;

/** For a server that lives only a minute. */
public final class QuickStart {
  /** The optimizing compiler would take more time than it saves. The SIMD kernel needs it. */
  public static final String JVM_OPTION = "-XX:TieredStopAtLevel=1";

  private QuickStart() {}
}
