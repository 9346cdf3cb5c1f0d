package elli.sink;

import java.time.Duration;
import java.util.List;

/** Where the writes to one database show each other their claims, as one of them uses it. */
public interface Claims {
  /** Marks what is posted here. */
  String owner();

  /** Those of other writes. One that was posted before this call began is among them. */
  List<Claim> others();

  void post(Claim claim);

  /** Takes back what was posted, if anything. */
  void withdraw();

  /** Hears that the write has waited so long for another. Throws if it is to wait no longer. */
  void waited(Duration time);
}
