package org.puffling.block;

import java.util.List;
import org.puffling.io.Internal;

/** The commands of one update, in order. The counts in its header follow from them. */
@Internal
public record TransferList(int version, List<Command> commands) {}
