package elli.assign;

/** What a {@link Survey} keeps of one kind of data. It is immutable, and any thread may use it. */
interface Part {
  /** Reads the target's data of this kind, and notes what it says. */
  void score(Target target, Ballot ballot);

  /** The heap that it takes. */
  long bytes();
}
