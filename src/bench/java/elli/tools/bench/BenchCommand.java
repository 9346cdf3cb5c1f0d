package elli.tools.bench;

import elli.tools.bench.changes.ChangesCommand;
import elli.tools.bench.corpus.CorpusCommand;
import elli.tools.bench.local.LocalCommand;
import elli.tools.bench.memory.MemoryCommand;
import elli.tools.bench.paper.PaperCommand;
import elli.tools.bench.properties.PropertiesCommand;
import elli.tools.bench.quality.QualityCommand;
import elli.tools.bench.sizes.SizesCommand;
import elli.tools.bench.speed.SpeedCommand;
import elli.tools.bench.vectors.VectorsCommand;
import picocli.CommandLine.Command;

/** {@code ./elli bench}: the parent of the benchmarks. */
@Command(
    name = "bench",
    description = "Measures the figures in the manual again.",
    synopsisSubcommandLabel = "BENCHMARK",
    subcommands = {
      SpeedCommand.class,
      CorpusCommand.class,
      QualityCommand.class,
      ChangesCommand.class,
      SizesCommand.class,
      LocalCommand.class,
      VectorsCommand.class,
      PropertiesCommand.class,
      PaperCommand.class,
      MemoryCommand.class
    })
public final class BenchCommand {}
