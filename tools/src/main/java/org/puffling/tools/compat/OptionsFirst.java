package org.puffling.tools.compat;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** For a program that takes its words by position: nothing after the first file is an option. */
final class OptionsFirst implements IParameterPreprocessor {
  @Override
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    command.parser().stopAtPositional(true).unmatchedOptionsArePositionalParams(true);
    return false;
  }
}
