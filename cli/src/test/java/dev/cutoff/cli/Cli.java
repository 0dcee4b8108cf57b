package dev.cutoff.cli;

import dev.cutoff.cli.command.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs a command in this JVM. */
record Cli(int status, String out, String err) {
  static final Path EXAMPLES = Path.of("..", "examples");

  static Cli run(Object... args) {
    return at(Optional::empty, args);
  }

  /** The same at a terminal, where someone types these lines. */
  static Cli typing(String lines, Object... args) {
    return at(() -> Optional.of(new BufferedReader(new StringReader(lines))), args);
  }

  private static Cli at(Terminal terminal, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            terminal,
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** The rows of a CSV file without quoted cells, below its headings. */
  static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }
}
