package dev.cutoff.cli;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.remark.Remarks;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What every command has: standard output for results, and standard error for the rest. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  final boolean hasFlags() {
    return !requireNonNull(spec).commandLine().getParseResult().matchedOptions().isEmpty();
  }

  final void print(List<? extends CharSequence> lines) {
    Remarks.of(lines).worded(Flags::of).forEach(out()::println);
  }

  final void notices(List<String> lines) {
    Remarks.of(lines).worded(Flags::of).forEach(this::notice);
  }

  /** They come last, below all that has been printed. */
  final void warnings(List<String> lines) {
    out().flush();
    Remarks.of(lines).worded(Flags::of).forEach(this::warn);
  }

  final void notice(String text) {
    err().println("Notice: " + text);
  }

  final void warn(String text) {
    err().println("Warning: " + text);
  }

  final CommandLine.ParameterException misuse(String message) {
    return new CommandLine.ParameterException(requireNonNull(spec).commandLine(), message);
  }
}
