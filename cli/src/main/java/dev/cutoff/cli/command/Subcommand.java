package dev.cutoff.cli.command;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.remark.Remarks;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What every command has: standard output for results, and standard error for the rest. */
public abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  public final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  public final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  /** Empty unless a person can be asked. */
  public final Optional<BufferedReader> terminal() {
    return ((Terminal) requireNonNull(spec).root().userObject()).keyboard();
  }

  public final int flagCount() {
    return requireNonNull(spec).commandLine().getParseResult().matchedOptions().size();
  }

  public final void print(List<? extends CharSequence> lines) {
    Remarks.of(lines).worded(Flags::of).forEach(out()::println);
  }

  public final void notices(List<String> lines) {
    Remarks.of(lines).worded(Flags::of).forEach(this::notice);
  }

  /** They come last, below all that has been printed. */
  public final void warnings(List<String> lines) {
    out().flush();
    Remarks.of(lines).worded(Flags::of).forEach(this::warn);
  }

  public final void notice(String text) {
    err().println("Notice: " + text);
  }

  public final void warn(String text) {
    err().println("Warning: " + text);
  }

  public final CommandLine.ParameterException misuse(String message) {
    return new CommandLine.ParameterException(requireNonNull(spec).commandLine(), message);
  }
}
