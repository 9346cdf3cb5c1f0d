package elli.source;

import elli.config.ValueKind;
import elli.runtime.Job;

/** Collects the values of one property, which are all of one kind. */
interface Column {
  /** Whether a property can tell members apart. */
  enum Verdict {
    TELLING,
    /** All that have it have the same. */
    CONSTANT,
    /** It names each member. */
    UNSHARED
  }

  /** Takes a value that is not missing. The members rise. */
  void add(int member, Object value);

  /** The numbers in each value; 0 if it has tokens. */
  default int length() {
    return 0;
  }

  /** Hands the values over, if they are telling. */
  Verdict finish(FeatureColumns.Values into, Job job);

  /** After it has finished as telling: how it would take one more value of this kind. */
  Coding coding(ValueKind kind);
}
