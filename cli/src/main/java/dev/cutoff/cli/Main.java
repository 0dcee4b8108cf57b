package dev.cutoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Terminal;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs one command, and turns whatever goes wrong into a clear message and an exit status. */
@Command(
    name = "cutoff",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Matches students to projects whose places are paid from pooled budgets.",
    footer =
        "%nExit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 the service refused or"
            + " could not be reached.")
public final class Main implements Terminal {
  static {
    // Picocli would search every jar for Groovy, and load converters for every command. A flag that
    // takes a time brings its own. This stands here so that tests see what users do.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
  }

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Optional<BufferedReader> keyboard() {
    return terminal.keyboard();
  }

  public static void main(String[] args) {
    // Libraries report through java.util.logging what this program reports itself.
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
    System.setProperty("logback.configurationFile", "logback-silent.xml");

    System.exit(
        execute(
            Terminal::ofSystem,
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  /** Runs a command line with nobody to ask, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(Optional::empty, out, err, args);
  }

  static int execute(Terminal terminal, PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main(terminal));
    // Describing every command takes longer than solving a small market.
    Object named = args.length == 0 ? null : Commands.named(args[0]);
    for (Object command : named == null ? Commands.all() : List.of(named)) {
      line.addSubcommand(command);
    }
    if (named == null) {
      line.addSubcommand(new CommandLine.HelpCommand());
    }
    line.setOut(out).setErr(err).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    line.setParameterExceptionHandler(
        (mistake, arguments) -> {
          err.println(mistake.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
          err.println(
              "See: " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help");
          return Exit.BAD_INPUT;
        });
    line.setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError full) {
      err.println(
          "The input does not fit in "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory. Allow more, as with CUTOFF_JAVA_OPTS=-Xmx8g.");
      return Exit.BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"cutoff " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
