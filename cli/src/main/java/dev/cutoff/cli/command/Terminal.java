package dev.cutoff.cli.command;

import java.io.BufferedReader;
import java.io.Console;
import java.util.Optional;

/** Where a person types, if one is there. */
@FunctionalInterface
public interface Terminal {
  Optional<BufferedReader> keyboard();

  /** Empty if input or output is a pipe or a file. */
  @SuppressWarnings("SystemConsoleNull") // Before Java 22, and since 25, that is how it tells.
  static Optional<BufferedReader> ofSystem() {
    Console console = System.console();
    return console == null || !isTerminal(console)
        ? Optional.empty()
        : Optional.of(new BufferedReader(console.reader()));
  }

  /** Java 22 to 24 have a console even for a pipe, and a method that tells. */
  private static boolean isTerminal(Console console) {
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
