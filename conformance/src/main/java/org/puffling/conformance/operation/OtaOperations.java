package org.puffling.conformance.operation;

import org.puffling.io.Internal;
import picocli.CommandLine.Command;

/** A subclass inherits these subcommands, and may add those that only people run. */
@Command(
    name = "ota",
    description = "Normalise, sign and update the zips of OpenDelta builds.",
    subcommands = {
      OtaAdjustOperation.class,
      OtaSignOperation.class,
      OtaVerifyOperation.class,
      OtaPlanOperation.class
    })
@Internal
public class OtaOperations {}
