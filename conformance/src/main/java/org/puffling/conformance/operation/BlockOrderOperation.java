package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.block.order.BlockOrder;
import org.puffling.block.order.StashUse;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "order",
    description = "Order transfers so that little is stashed, and print the stash in blocks.",
    footer = "puffling block order system.tsv system.order")
final class BlockOrderOperation implements Action {
  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = "A transfer on each line: name, source ranges and target ranges.")
  Path problemPath;

  @Parameters(
      index = "1",
      paramLabel = "ORDER",
      description = "The file to write: the transfers' numbers, counted from 0.")
  Path orderPath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    try (FileSource problem = FileSource.open(problemPath);
        Outputs outputs = new Outputs(problemPath)) {
      StashUse use = BlockOrder.solve(problem, outputs.create(orderPath));
      outputs.commit();
      out.write("total_stashed\t" + use.totalBlocks() + "\n");
      out.write("peak_stashed\t" + use.peakBlocks() + "\n");
      out.write("peak_with_overlap\t" + use.peakWithOverlapBlocks() + "\n");
    }
    return ExitCode.DONE;
  }
}
