package elli.tools.bench.local;

import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.bench.corpus.LocalTasks;
import elli.tools.bench.local.Accounts.Kind;
import elli.tools.bench.local.Timing.Call;
import elli.tools.server.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ./elli bench local}. */
@Command(
    name = "local",
    description = "Measures the times and the accuracy of elli.assign and elli.around.")
public final class LocalCommand implements Callable<Integer> {
  /** Every so many accounts lose their id. */
  private static final int THINNING = 20;

  /** The tables that it makes. */
  enum Part {
    TIMES,
    AGREEMENT,
    EXAMPLES,
    AROUND
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--nodes",
      split = ",",
      description = "The accounts of each timed database. Default: ${DEFAULT-VALUE}")
  private List<Integer> nodes = List.of(100_000, 1_000_000);

  @Option(
      names = "--kinds",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Kind> kinds = List.of(Kind.values());

  @Option(
      names = "--calls",
      description = "The timed calls of each kind. Default: ${DEFAULT-VALUE}")
  private int calls = 1000;

  @Option(names = "--seconds", description = "How long the clients run. Default: ${DEFAULT-VALUE}")
  private double seconds = 10;

  @Option(
      names = "--written",
      description = "The accounts that are clustered for the agreement. Default: ${DEFAULT-VALUE}")
  private int written = 20_000;

  @Option(
      names = "--draws",
      description = "The draws of examples, and of 200 sources. Default: ${DEFAULT-VALUE}")
  private int draws = 5;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Holds corpus.json and its sets. Default: ../shared")
  private Path data = Checkout.HOME.resolve("../shared").normalize();

  @Option(names = "--output", description = "The folder for tables. Default: .elli/bench/local.")
  private Path output = Checkout.HOME.resolve(".elli/bench/local");

  @Override
  public Integer call() {
    if (calls < 1
        || draws < 1
        || Stream.concat(nodes.stream(), Stream.of(written))
            .anyMatch(n -> n < 2 * Accounts.GROUP_SIZE)) {
      throw new ElliException(
          "--calls and --draws must be at least 1, and --nodes and --written at least 200.");
    }
    try (Job job = Job.of(4)) {
      LocalTasks tasks = new LocalTasks(data, draws, job);
      for (Part part : parts) {
        switch (part) {
          case TIMES -> times();
          case AGREEMENT -> agreement();
          case EXAMPLES ->
              tasks.examples(table("examples", "family", "set", "accuracy", "without a class"));
          case AROUND -> tasks.around(table("around", "family", "set", "F1", "mean size"));
        }
      }
    }
    return 0;
  }

  private void times() {
    List<Call> all = new ArrayList<>();
    kinds.forEach(kind -> all.add(new Call(true, kind)));
    kinds.stream()
        .filter(kind -> kind == Kind.RELATIONSHIPS || kind == Kind.THROUGH)
        .forEach(kind -> all.add(new Call(false, kind)));
    for (int count : nodes) {
      try (Accounts accounts = new Accounts(count, kinds.contains(Kind.VECTORS))) {
        Timing timing = new Timing(accounts, calls, seconds);
        Table alone =
            table(
                "times-" + count,
                "call",
                "nodes",
                "first ms",
                "median ms",
                "99th percentile ms",
                "median processor ms");
        all.forEach(call -> timing.alone(call, alone));
        Table together =
            table(
                "clients-" + count,
                "call",
                "nodes",
                "calls/s, 1 client",
                "calls/s, 16",
                "calls/processor s, 1",
                "calls/processor s, 16",
                "heap growth MB");
        all.stream()
            .filter(call -> call.kind() == kinds.get(0))
            .forEach(call -> timing.together(call, together));
      }
    }
  }

  /** Writes clusters, removes some ids, and counts those that come back. */
  private void agreement() {
    Table table = table("agreement", "data", "clusters", "nodes", "as targets", "all at once");
    try (Accounts accounts = new Accounts(written, kinds.contains(Kind.VECTORS))) {
      List<Long> some =
          IntStream.range(0, written / THINNING)
              .mapToObj(at -> accounts.ids[at * THINNING])
              .toList();
      for (Kind kind : kinds) {
        Map<String, Object> keys = kind.keys();
        keys.put("writeProperty", "by " + kind);
        Object clusters =
            accounts
                .database
                .query("CALL elli.write($keys)", Map.of("keys", keys))
                .get(0)
                .get("communityCount");
        accounts.database.query(
            "MATCH (a) WHERE id(a) IN $some SET a.written = a.`by %1$s` REMOVE a.`by %1$s`"
                .formatted(kind),
            Map.of("some", some));
        Object together = givenBack(accounts, keys);
        keys.put("targetNodes", some);
        table.add(kind, String.valueOf(clusters), some.size(), givenBack(accounts, keys), together);
      }
    }
  }

  private static Object givenBack(Accounts accounts, Map<String, Object> keys) {
    String query =
        """
        CALL elli.assign($keys) YIELD node, communityId WHERE node.written IS NOT NULL
        RETURN avg(CASE communityId WHEN node.written THEN 1.0 ELSE 0.0 END) AS share
        """;
    return Objects.requireNonNull(
        accounts.database.query(query, Map.of("keys", keys)).get(0).get("share"));
  }

  private Table table(String name, String... header) {
    return new Table(output, name, spec.commandLine().getOut(), header);
  }
}
