package org.puffling.conformance.operation;

import picocli.CommandLine.Command;

@Command(
    name = "relocs",
    description = "Pack, unpack and list the relocations of ELF shared libraries.",
    subcommands = {
      RelocsPackOperation.class,
      RelocsUnpackOperation.class,
      RelocsListOperation.class,
      RelocsEncodeOperation.class,
      RelocsDecodeOperation.class
    })
final class RelocsOperations {}
