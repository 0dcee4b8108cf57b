package dev.cutoff.round.mail;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.view.Agenda;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Standing;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Letter;
import dev.cutoff.wire.OutcomeMessages;
import dev.cutoff.wire.Protos;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Words each kind of mail. No mail says anything of budgets or costs. */
public final class Letters {
  private static final int LONGEST_LINE = 200;
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("EEEE d MMMM yyyy 'at' HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  private final RoundView round;
  private final Addressee reader;
  private final Agenda agenda;
  private final Dues dues;

  /** What sets one mail apart from the others. */
  private record Gist(String subject, String text) {}

  private Letters(RoundView round, Addressee reader) {
    this.round = round;
    this.reader = reader;
    agenda = round.agenda(reader.role());
    dues = new Dues(round);
  }

  /** Its subject and its reader's name are each one line, whatever was typed into them. */
  public static Letter write(
      RoundView round, MailRequested mailing, Addressee reader, String token) {
    Letters letter = new Letters(round, reader);
    Gist gist =
        switch (mailing.getKind()) {
          case MAIL_KIND_INVITATION -> letter.invitation();
          case MAIL_KIND_REMINDER -> letter.reminder();
          case MAIL_KIND_RESULTS -> reader.isApplicant() ? letter.place() : letter.students();
          default ->
              new Gist(
                  "Your new link",
                  "Someone asked for a new link to "
                      + letter.title()
                      + " for this address. If that was not you, you need do nothing.");
        };
    String name = oneLine(reader.name());
    return Letter.newBuilder()
        .setRecipientName(name)
        .setRecipientEmail(reader.email())
        .setSubject(letter.title() + ": " + gist.subject())
        .setBody(
            Stream.of(
                    name.isEmpty() ? "Hello," : "Dear " + name + ",",
                    mailing.getNote().strip(),
                    gist.text(),
                    reader.isIn(round.market())
                        ? "Your personal link:\n"
                            + mailing.getConsoleUrl()
                            + "/sign-in#"
                            + token
                            + "\n\n"
                            + "Anyone who has this link can act as you, so do not pass this mail"
                            + " on."
                        : "")
                .filter(paragraph -> !paragraph.isEmpty())
                .collect(joining("\n\n", "", "\n")))
        .build();
  }

  /** The text without line breaks or control characters, and not too long for a header. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Z}]+", " ")
        .strip()
        .codePoints()
        .limit(LONGEST_LINE)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private String title() {
    String name = oneLine(round.settings().getDisplayName());
    return name.isEmpty() ? round.name().round() : name;
  }

  private Gist invitation() {
    String invited = "You are invited to " + title();
    if (!reader.isApplicant()) {
      return new Gist(
          "Invitation to supervisors",
          invited
              + " as a supervisor. Your link shows your projects, and what there is to do."
              + deadline());
    }
    return new Gist(
        "Invitation",
        agenda.isOpen()
            ? invited
                + ". Please look through the projects, and put those that you would take in order."
                + deadline()
            : invited
                + ". Choices are not open at present. Your link shows how far the round has come.");
  }

  private Gist reminder() {
    if (!reader.isApplicant()) {
      return new Gist(
          "Applicants to rank",
          "Some applicants to your projects have been neither ranked nor refused. Please rank them."
              + deadline());
    }
    if (round.isPublished()) {
      return new Gist(
          "Please answer your offer",
          "You have not yet answered the offer of a place on: "
              + project(round.facts().told().idOf(reader.id()))
              + howToAnswer());
    }
    int chosen =
        ChoiceSheet.choosing(round, round.market().applicant(reader.id()).orElseThrow()).chosen();
    return chosen == 0
        ? new Gist(
            "Please choose your projects", "You have not chosen any project yet." + deadline())
        : new Gist(
            "Please choose more projects",
            "You have chosen "
                + Words.count(chosen, "project")
                + ", and are asked for at least "
                + round.settings().getPlan().getFewestChoices()
                + ". A longer list gives you more chances of a place."
                + deadline());
  }

  private String deadline() {
    return agenda
        .deadline()
        .filter(deadline -> agenda.isOpen())
        .map(deadline -> " The deadline is " + MOMENT.format(Protos.instant(deadline.time())) + ".")
        .orElse("");
  }

  private Gist place() {
    Standing standing = round.facts().of(reader.id());
    if (!standing.isPresent()) {
      return standing.lapse().orElseThrow() == Lapse.LAPSE_UNANSWERED
          ? new Gist(
              "Your offer has lapsed",
              "You did not answer your offer by the deadline, so you have no place, and have been"
                  + " taken out of the round. If that is a mistake, tell your coordinator.")
          : new Gist(
              "You have been withdrawn",
              "You have been withdrawn from the round, so you have no place in it. If that is a"
                  + " mistake, tell your coordinator.");
    }
    if (standing.told().isEmpty() || standing.lapse().equals(Optional.of(Lapse.LAPSE_UNANSWERED))) {
      return noPlace(standing);
    }
    String project = project(standing.told());
    if (standing.lapse().isPresent()) {
      return new Gist(
          "Your project has been withdrawn",
          "You were given a place on: "
              + project
              + "\n\n"
              + "That project has been withdrawn since, so the place no longer stands. Your"
              + " coordinator can say what happens next.");
    }
    if (dues.owesAnswer(reader)) {
      return offer(project);
    }
    if (dues.haveTermsChanged(reader)) {
      return new Gist(
          "Your place", "You need not answer any more. You have a place on: " + project);
    }
    return dues.hasChanged(reader)
        ? new Gist(
            "A new place for you", "The results have changed. You now have a place on: " + project)
        : new Gist("Your result", "The results are out. You have a place on: " + project);
  }

  private Gist noPlace(Standing standing) {
    Optional<AnswerRecord> unanswered =
        standing
            .answer()
            .or(() -> Streams.findLast(standing.earlier().stream()))
            .filter(said -> said.getBySilence() && said.getAnswer() == Answer.ANSWER_DECLINE);
    if (unanswered.isPresent()) {
      return new Gist(
          "Your offer has lapsed",
          "You did not answer the offer of a place on: "
              + project(unanswered.get().getProject())
              + "\n\n"
              + "That place has gone, and you have none at present. You stay in line for any that"
              + " you prefer.");
    }
    return dues.hasChanged(reader)
        ? new Gist(
            "Your place has changed",
            "The results have changed, and you no longer have a place. Your link says more.")
        : new Gist(
            "Your result",
            "The results are out, and you have no place at present. Your link says why.");
  }

  private Gist offer(String project) {
    if (!agenda.mayAnswer()) {
      return new Gist(
          "Your offer",
          "You were offered a place on: "
              + project
              + "\n\nAnswers closed on "
              + answerDeadline()
              + ". Without one, "
              + silence()
              + " If you want otherwise, tell your coordinator.");
    }
    if (dues.haveTermsChanged(reader)) {
      return new Gist(
          "New terms for your offer",
          "The terms for answering have changed. You are still offered a place on: "
              + project
              + howToAnswer());
    }
    return dues.hasChanged(reader)
        ? new Gist(
            "A new offer",
            "The results have changed. You are now offered a place on: " + project + howToAnswer())
        : new Gist(
            "Your offer",
            "The results are out. You are offered a place on: " + project + howToAnswer());
  }

  /** Its title as it is now. */
  private String project(String id) {
    return oneLine(
        round.market().lastKnown(EntryKind.ENTRY_KIND_PROJECT, id).map(Entries::label).orElse(id));
  }

  private String howToAnswer() {
    return "\n\nPlease answer at your link by "
        + answerDeadline()
        + ". If you do not, "
        + silence();
  }

  private String answerDeadline() {
    return MOMENT.format(Protos.instant(round.record().getOffers().getAnswerDeadline()));
  }

  private String silence() {
    return switch (round.facts().of(reader.id()).silence(round.record().getOffers().getSilence())) {
      case ANSWER_ACCEPT -> "you accept this place for good.";
      case ANSWER_DECLINE -> "you lose this place, and stay in line only for any that you prefer.";
      case ANSWER_LEAVE -> "you lose this place, and leave the round.";
      default -> "you keep this place, and stay in line for any that you prefer.";
    };
  }

  private Gist students() {
    List<String> lines =
        round.facts().told().studentsOf(reader.id()).stream().map(this::line).toList();
    boolean changed = dues.hasChanged(reader);
    return new Gist(
        changed ? "Your students have changed" : "Your students",
        (changed ? "The results have changed. " : "The results are out. ")
            + (lines.isEmpty()
                ? "Nobody is placed on your projects."
                : "Placed on your projects:\n" + String.join("\n", lines)));
  }

  private String line(Person student) {
    Standing standing = round.facts().of(student.id());
    return "- "
        + oneLine(
            round
                .market()
                .lastKnown(EntryKind.ENTRY_KIND_APPLICANT, student.id())
                .map(Entries::label)
                .orElse(student.label()))
        + ": "
        + project(standing.told())
        + standing
            .lapse()
            .map(lapse -> " (" + OutcomeMessages.decode(lapse).words() + " since)")
            .orElse("");
  }
}
