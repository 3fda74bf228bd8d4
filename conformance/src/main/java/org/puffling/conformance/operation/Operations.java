package org.puffling.conformance.operation;

import java.util.List;
import org.puffling.conformance.command.Commands;
import org.puffling.io.Internal;

/** The list of operations. An entry here is both a command and a word that cases can use. */
@Internal
public final class Operations {
  public static final Commands ALL =
      new Commands(
          List.of(
              DiffOperation.class,
              PatchOperation.class,
              PuffOperation.class,
              HuffOperation.class,
              BlockOperations.class,
              RelocsOperations.class,
              OtaOperations.class));

  private Operations() {}
}
