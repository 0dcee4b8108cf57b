package dev.cutoff.cli;

import static java.util.Objects.requireNonNull;

import dev.cutoff.cli.hosting.AccessCommand;
import dev.cutoff.cli.hosting.PersonCommand;
import dev.cutoff.cli.hosting.RevokeCommand;
import dev.cutoff.cli.hosting.ServeCommand;
import dev.cutoff.cli.hosting.ServiceCommand;
import dev.cutoff.cli.hosting.TokenCommand;
import dev.cutoff.cli.hosting.UniversityCommand;
import dev.cutoff.cli.markets.CheckCommand;
import dev.cutoff.cli.markets.ConvertCommand;
import dev.cutoff.cli.markets.GenerateCommand;
import dev.cutoff.cli.markets.TemplateCommand;
import dev.cutoff.cli.rounds.CancelCommand;
import dev.cutoff.cli.rounds.EraseCommand;
import dev.cutoff.cli.rounds.ExportCommand;
import dev.cutoff.cli.rounds.FetchCommand;
import dev.cutoff.cli.rounds.ImportCommand;
import dev.cutoff.cli.rounds.MailCommand;
import dev.cutoff.cli.rounds.PublishCommand;
import dev.cutoff.cli.rounds.RunCommand;
import dev.cutoff.cli.solving.BottlenecksCommand;
import dev.cutoff.cli.solving.CompareCommand;
import dev.cutoff.cli.solving.ExplainCommand;
import dev.cutoff.cli.solving.SolveCommand;
import dev.cutoff.cli.solving.TopUpCommand;
import dev.cutoff.cli.solving.VerifyCommand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands by name. Only one that is asked for is loaded. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "run",
          "solve",
          "check",
          "template",
          "verify",
          "explain",
          "bottlenecks",
          "topup",
          "compare",
          "generate",
          "convert",
          "serve",
          "import",
          "export",
          "fetch",
          "cancel",
          "publish",
          "invite",
          "remind",
          "announce",
          "erase",
          "university",
          "token",
          "revoke",
          "access",
          "person",
          "service");

  private Commands() {}

  static List<Object> all() {
    return NAMES.stream().map(name -> requireNonNull(named(name))).toList();
  }

  static @Nullable Object named(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "solve" -> new SolveCommand();
      case "check" -> new CheckCommand();
      case "template" -> new TemplateCommand();
      case "verify" -> new VerifyCommand();
      case "explain" -> new ExplainCommand();
      case "bottlenecks" -> new BottlenecksCommand();
      case "topup" -> new TopUpCommand();
      case "compare" -> new CompareCommand();
      case "cancel" -> new CancelCommand();
      case "generate" -> new GenerateCommand();
      case "convert" -> new ConvertCommand();
      case "serve" -> new ServeCommand();
      case "import" -> new ImportCommand();
      case "export" -> new ExportCommand();
      case "fetch" -> new FetchCommand();
      case "publish" -> new PublishCommand();
      case "invite" -> new MailCommand.Invite();
      case "remind" -> new MailCommand.Remind();
      case "announce" -> new MailCommand.Announce();
      case "erase" -> new EraseCommand();
      case "university" -> new UniversityCommand();
      case "token" -> new TokenCommand();
      case "revoke" -> new RevokeCommand();
      case "access" -> new AccessCommand();
      case "person" -> new PersonCommand();
      case "service" -> new ServiceCommand();
      default -> null;
    };
  }
}
