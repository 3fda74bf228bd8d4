package org.puffling.tools.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.puffling.conformance.suite.Content;

/**
 * One input of a case, which the fuzzer alters while the case's other inputs stay as they are.
 *
 * @param name the input that is altered
 */
record Seed(String caseId, List<String> command, Map<String, Content> inputs, String name) {
  /** Keeps a found input with its case when cases are added. */
  int key() {
    return (caseId + " " + name).hashCode() * 0x9e3779b1;
  }

  byte[] bytes(String input) throws IOException {
    var out = new ByteArrayOutputStream();
    inputs.get(input).writeTo(out);
    return out.toByteArray();
  }

  /** What the fuzzer sees: the key, then the file. */
  byte[] withKey(byte[] file) {
    return ByteBuffer.allocate(Integer.BYTES + file.length).putInt(key()).put(file).array();
  }

  /** The word after {@code option} in the case's command. */
  String option(String option, String otherwise) {
    return command.contains(option) ? command.get(command.indexOf(option) + 1) : otherwise;
  }
}
