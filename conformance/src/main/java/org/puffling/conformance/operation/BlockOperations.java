package org.puffling.conformance.operation;

import picocli.CommandLine.Command;

@Command(
    name = "block",
    description = "Make and apply in-place updates of partition images.",
    subcommands = {
      BlockDiffOperation.class,
      BlockApplyOperation.class,
      BlockOrderOperation.class,
      BlockMapOperation.class,
      BlockConvertOperation.class
    })
final class BlockOperations {}
