package elli.local;

import elli.assign.Belonging;
import elli.assign.Completion;
import elli.assign.Placer;
import elli.assign.Survey;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.LocalKeys;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.source.LocalGraph;
import elli.source.Names;
import elli.source.Store;
import elli.source.Vicinity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@code elli.assign}. */
public final class Assign {
  /** All that is remembered takes at most this share of the heap. */
  private static final double HEAP_SHARE = 0.1;

  private static final Memory<Known> MEMORY =
      new Memory<>(
          (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()), Known::bytes, System::nanoTime);

  /** A belonging with its arrays, and its row. */
  private static final int ROW_BYTES = 160;

  /** The keys that do not change what is remembered. */
  private static final List<Key<?>> PASSING =
      Keys.join(Keys.RUN, List.of(LocalKeys.TARGET_NODES, LocalKeys.MAX_AGE));

  /**
   * One node's answer.
   *
   * @param belonging null if nothing ties it to a cluster
   * @param ids gives the stored id of each of its clusters
   */
  public record Row(long node, @Nullable Belonging belonging, IntFunction<Object> ids) {}

  private record Known(Survey survey, Register register) {
    long bytes() {
      return survey.bytes() + register.bytes();
    }
  }

  private final Run run;
  private final Config config;
  private final Session session;
  private final LocalGraph graph;
  private final long[] targets;

  private Assign(Run run, Session session) {
    this.run = run;
    this.session = session;
    config = run.config();
    Names.property(run.database(), config, Keys.COMMUNITY_PROPERTY);
    graph = localGraph(run.database(), session.vicinity());
    targets = graph.members(LocalKeys.TARGET_NODES);
    run.reserve((long) ROW_BYTES * targets.length, "give fewer `targetNodes`");
  }

  /** The rows for the {@link LocalKeys#ASSIGN} keys. */
  public static Stream<Row> rows(Run run, Session session) {
    return run.config().has(LocalKeys.TARGET_NODES)
        ? new Assign(run, session).ofTargets().stream()
        : ofAll(run);
  }

  private static Stream<Row> ofAll(Run run) {
    Reading reading = Reading.of(run, run.database(), Completion::peakBytes);
    int[] stored = reading.clusters().of();
    if (Arrays.stream(stored).allMatch(label -> label >= 0)) {
      return Stream.empty();
    }
    Completion all = run.job().stage(Reading.STAGE, () -> reading.complete(run).judged());
    return IntStream.range(0, stored.length)
        .filter(member -> stored[member] < 0)
        .mapToObj(
            member ->
                new Row(
                    reading.projection().id(member),
                    all.belonging(member),
                    reading.clusters().values()::get));
  }

  private LocalGraph localGraph(Store store, Vicinity vicinity) {
    return new LocalGraph(
        store, vicinity, config, run.job(), bytes -> run.reserve(bytes, "select a smaller graph"));
  }

  /**
   * What is remembered for all transactions comes from committed data. A transaction whose own
   * changes refute that remembers for itself.
   */
  private List<Row> ofTargets() {
    if (targets.length == 0) {
      return List.of();
    }
    Object reader = session.reader();
    // A list of nodes or pairs takes as long to compare as to read.
    if (reader == null
        || config.get(LocalKeys.MAX_AGE) == 0
        || config.has(Keys.NODES)
        || config.has(Keys.PAIRS)) {
      return answer(readOwn()).rows;
    }
    Map<String, @Nullable Object> keys = config.toMap();
    PASSING.forEach(key -> keys.remove(key.name()));
    Memory.Key own = new Memory.Key(List.of(reader, keys), session.transaction());
    boolean mayHaveChanges = session.mayHaveChanges();
    if (!mayHaveChanges || !MEMORY.has(own)) {
      Answer shared =
          recall(
              new Memory.Key(own.subject()), mayHaveChanges ? this::readCommitted : this::readOwn);
      if (shared != null && shared.stands) {
        return shared.rows;
      }
    }
    return (mayHaveChanges ? Objects.requireNonNull(recall(own, this::readOwn)) : answer(readOwn()))
        .rows;
  }

  /**
   * Answers from memory, and once more afresh if that is refuted. Null if there is nothing to read.
   */
  private @Nullable Answer recall(Memory.Key key, Supplier<Known> reading) {
    double maxAge = config.get(LocalKeys.MAX_AGE);
    try {
      Known known = MEMORY.get(key, maxAge, null, reading, run.job());
      Answer answer = answer(known);
      return answer.stands ? answer : answer(MEMORY.get(key, maxAge, known, reading, run.job()));
    } catch (NotCommitted absent) {
      return null;
    }
  }

  /** The committed data cannot be surveyed, which the caller's changes may mend. */
  private static final class NotCommitted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotCommitted(ElliException cause) {
      super(cause);
    }
  }

  private Known readCommitted() {
    try {
      return session.readCommitted(this::read);
    } catch (ElliException refusal) {
      throw new NotCommitted(refusal);
    }
  }

  private Known readOwn() {
    return read(run.database(), session.vicinity());
  }

  private Known read(Store store, Vicinity vicinity) {
    Reading reading = Reading.of(run, store, Survey::peakBytes);
    LocalGraph stored = localGraph(store, vicinity);
    return run.job().stage(Reading.STAGE, () -> survey(reading, stored));
  }

  private Known survey(Reading reading, LocalGraph stored) {
    int[] labels = reading.clusters().of().clone();
    if (Completion.areFew(labels)) {
      Completion all = reading.complete(run);
      Arrays.setAll(labels, member -> labels[member] < 0 ? all.cluster(member) : labels[member]);
    }
    Survey.Input input =
        new Survey.Input(
            reading.projection(),
            reading.source().codings(),
            stored,
            config.find(Keys.FEATURE_WEIGHT),
            reading.metric());
    return new Known(
        new Survey(input, labels, run.job()),
        new Register(reading, labels, config.get(Keys.COMMUNITY_PROPERTY), stored));
  }

  /** {@code stands} is false if the database has shown the survey to be out of date. */
  private record Answer(List<Row> rows, boolean stands) {}

  private Answer answer(Known known) {
    Register register = known.register;
    BitSet given = new BitSet();
    given.set(register.largest());
    boolean[] isUnknown = {false};
    LongToIntFunction clusters =
        node -> {
          int cluster = register.cluster(graph, node);
          isUnknown[0] |= cluster == Register.UNKNOWN;
          return Math.max(-1, cluster);
        };
    Placer placer = new Placer(known.survey, graph, clusters, targets.length);
    List<Row> rows = new ArrayList<>();
    for (long target : targets) {
      run.job().checkStop();
      Belonging belonging = placer.place(target, register.counted(graph, target));
      if (belonging != null) {
        Arrays.stream(belonging.clusters()).forEach(given::set);
      }
      rows.add(new Row(target, belonging, register::id));
    }
    return new Answer(
        rows, !isUnknown[0] && given.stream().allMatch(cluster -> register.stands(graph, cluster)));
  }
}
