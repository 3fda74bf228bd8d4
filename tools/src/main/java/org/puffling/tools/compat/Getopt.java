package org.puffling.tools.compat;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Reads options as getopt_long does: a name may be cut short, and the last value counts. */
final class Getopt implements IParameterPreprocessor {
  @Override
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    command.parser().abbreviatedOptionsAllowed(true).overwrittenOptionsAllowed(true);
    return false;
  }
}
