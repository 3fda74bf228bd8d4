package org.puffling.tools.ota;

import org.puffling.conformance.operation.OtaOperations;
import org.puffling.io.Internal;
import picocli.CommandLine.Command;

/** The operations of {@code ota}, whose group it inherits, and the commands that no case names. */
@Internal
@Command(
    name = "ota",
    subcommands = {PublishCommand.class, UpdateCommand.class})
public final class OtaCommands extends OtaOperations {}
