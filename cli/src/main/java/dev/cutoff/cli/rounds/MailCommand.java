package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.Role;
import java.io.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows a mailing and its count, and sends it once that is confirmed. */
public abstract class MailCommand extends Subcommand {
  @Mixin private RoundFlags round = new RoundFlags();

  @Option(names = "--to", paramLabel = "WHO", description = "Only applicants, or only supervisors.")
  private @Nullable Readers readers;

  @Option(
      names = "--only",
      paramLabel = "ID",
      description = "Only this person among those of --to. May be repeated.")
  private List<String> people = new ArrayList<>();

  @Option(
      names = "--note",
      paramLabel = "TEXT",
      description = "Your own words, put after the greeting.")
  private String note = "";

  @Option(
      names = "--console-url",
      paramLabel = "URL",
      description = "Where the links lead, if the deployment does not know.")
  private String consoleUrl = "";

  @Option(names = "--yes", description = "Send it without asking. Until then it is only shown.")
  private boolean confirmed;

  private enum Readers {
    APPLICANTS,
    SUPERVISORS
  }

  /** What sets this command's mail apart. */
  abstract MailingSpec.Builder spec();

  @Override
  public final Integer call() {
    if (!people.isEmpty() && readers == null) {
      throw misuse("Say whose ids --only names: add --to applicants or --to supervisors.");
    }
    MailingSpec.Builder spec = spec().addAllPeople(people).setNote(note).setConsoleUrl(consoleUrl);
    if (readers != null) {
      spec.setRole(readers == Readers.APPLICANTS ? Role.ROLE_APPLICANT : Role.ROLE_SUPERVISOR);
    }
    try (CutoffClient client = round.server.connect(this)) {
      String parent = client.round(round.id()).toString();
      PreviewMailingResponse preview =
          client.retrying(
              () ->
                  client
                      .mail()
                      .previewMailing(
                          PreviewMailingRequest.newBuilder()
                              .setParent(parent)
                              .setSpec(spec)
                              .build()));
      MailLines lines = new MailLines(this, client);
      lines.show(preview);
      if (preview.getCount() == 0) {
        return Exit.DONE;
      }
      if (!confirmed && !isConfirmedAtTerminal()) {
        err().println("Nothing was sent. To send it, add --yes.");
        return Exit.BAD_INPUT;
      }
      CreateMailingRequest request =
          CreateMailingRequest.newBuilder()
              .setParent(parent)
              .setSpec(spec)
              .setAudienceDigest(preview.getAudienceDigest())
              .setRequestId(UUID.randomUUID().toString())
              .build();
      lines.follow(client.retrying(() -> client.mail().createMailing(request)));
      return Exit.DONE;
    }
  }

  @SuppressWarnings("SystemConsoleNull")
  private boolean isConfirmedAtTerminal() {
    out().flush();
    Console terminal = System.console();
    String answer = terminal == null ? null : terminal.readLine("Send it? [y/N] ");
    return answer != null && answer.strip().matches("(?i)y|yes");
  }

  /** {@code invite}: each person their link. */
  @Command(
      name = "invite",
      description = "Mails their personal link to all who have not been invited.")
  public static final class Invite extends MailCommand {
    @Option(names = "--again", description = "Also to those who have been invited.")
    private boolean again;

    @Override
    MailingSpec.Builder spec() {
      return MailingSpec.newBuilder().setKind(MailKind.MAIL_KIND_INVITATION).setAgain(again);
    }
  }

  /** {@code remind}: those who have not answered. */
  @Command(
      name = "remind",
      description = "Mails those whose choices, ranking or answer to an offer is still due.")
  public static final class Remind extends MailCommand {
    @Override
    MailingSpec.Builder spec() {
      return MailingSpec.newBuilder().setKind(MailKind.MAIL_KIND_REMINDER);
    }
  }

  /** {@code announce}: the published results. */
  @Command(
      name = "announce",
      description = "Mails the published result to all for whom it is news.")
  public static final class Announce extends MailCommand {
    @Option(names = "--again", description = "Also to those who have been mailed this result.")
    private boolean again;

    @Override
    MailingSpec.Builder spec() {
      return MailingSpec.newBuilder().setKind(MailKind.MAIL_KIND_RESULTS).setAgain(again);
    }
  }
}
