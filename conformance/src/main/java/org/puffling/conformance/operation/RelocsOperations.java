package org.puffling.conformance.operation;

import picocli.CommandLine.Command;

@Command(
    name = "relocs",
    description = "Pack, unpack and list the relocations of ELF shared libraries.",
    subcommands = {RelocsEncodeOperation.class, RelocsDecodeOperation.class})
final class RelocsOperations {}
