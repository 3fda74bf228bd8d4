package org.puffling.tools.bench;

import org.puffling.io.Internal;
import picocli.CommandLine.Command;

/** The list of benchmarks. */
@Internal
@Command(
    name = "bench",
    description = "Measure size and time beside other tools.",
    subcommands = {
      PairsBenchmark.class,
      MicroBenchmark.class,
      ScaleBenchmark.class,
      JarsBenchmark.class
    })
public final class BenchCommands {}
