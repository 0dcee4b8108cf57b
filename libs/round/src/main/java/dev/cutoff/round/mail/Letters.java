package dev.cutoff.round.mail;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.v1.Letter;
import dev.cutoff.v1.Role;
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

  private final Circumstances round;
  private final Addressee reader;

  /** What sets one mail apart from the others. */
  private record Gist(String subject, String text) {}

  private Letters(Circumstances round, Addressee reader) {
    this.round = round;
    this.reader = reader;
  }

  /** Its subject and its reader's name are each one line, whatever was typed into them. */
  public static Letter write(
      Circumstances round, MailRequested mailing, Addressee reader, String token) {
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
                    "Your personal link:\n" + mailing.getConsoleUrl() + "/sign-in#" + token,
                    "Anyone who has this link can act as you, so do not pass this mail on.")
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
        round.isOpenTo(Role.ROLE_APPLICANT)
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
              + oneLine(round.places().orElseThrow().projectOf(reader.id()).orElseThrow().label())
              + howToAnswer());
    }
    int chosen = round.choicesOf(reader.id());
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
    return Openings.deadline(round.settings(), reader.role())
        .filter(time -> round.isOpenTo(reader.role()))
        .map(time -> " The deadline is " + MOMENT.format(Protos.instant(time)) + ".")
        .orElse("");
  }

  private Gist place() {
    Places places = round.places().orElseThrow();
    Optional<String> project = places.projectOf(reader.id()).map(found -> oneLine(found.label()));
    boolean changed = hasChanged(places);
    if (project.isEmpty()) {
      return changed
          ? new Gist(
              "Your place has changed",
              "The results have changed, and you no longer have a place. Your link says more.")
          : new Gist(
              "Your result",
              "The results are out, and you have no place at present. Your link says why.");
    }
    if (round.isWithdrawn(places.projectOf(reader.id()).orElseThrow())) {
      return new Gist(
          "Your project has been withdrawn",
          "You were given a place on: "
              + project.get()
              + "\n\n"
              + "That project has been withdrawn since, so the place no longer stands. Your"
              + " coordinator can say what happens next.");
    }
    if (round.owesAnswer(reader.id()) && !round.awaitsAnswer(reader.id())) {
      return new Gist(
          "Your offer",
          "You were offered a place on: "
              + project.get()
              + "\n\nAnswers closed on "
              + answerDeadline()
              + ". Without one, "
              + silence()
              + " If you want otherwise, tell your coordinator.");
    }
    if (round.awaitsAnswer(reader.id())) {
      return changed
          ? new Gist(
              "A new offer",
              "The results have changed. You are now offered a place on: "
                  + project.get()
                  + howToAnswer())
          : new Gist(
              "Your offer",
              "The results are out. You are offered a place on: " + project.get() + howToAnswer());
    }
    return changed
        ? new Gist(
            "A new place for you",
            "The results have changed. You now have a place on: " + project.get())
        : new Gist("Your result", "The results are out. You have a place on: " + project.get());
  }

  private String howToAnswer() {
    return "\n\nPlease answer at your link by "
        + answerDeadline()
        + ". If you do not, "
        + silence();
  }

  private String answerDeadline() {
    return MOMENT.format(Protos.instant(round.offerTerms().getAnswerDeadline()));
  }

  private String silence() {
    return switch (round.offerTerms().getSilence()) {
      case ANSWER_ACCEPT -> "you accept this place for good.";
      case ANSWER_DECLINE -> "you lose this place, and stay in line only for any that you prefer.";
      case ANSWER_LEAVE -> "you lose this place, and leave the round.";
      default -> "you keep this place, and stay in line for any that you prefer.";
    };
  }

  private Gist students() {
    Places places = round.places().orElseThrow();
    List<String> lines =
        places.studentsOf(reader.id()).stream()
            .map(student -> line(student, places.projectOf(student.id()).orElseThrow()))
            .toList();
    boolean changed = hasChanged(places);
    return new Gist(
        changed ? "Your students have changed" : "Your students",
        (changed ? "The results have changed. " : "The results are out. ")
            + (lines.isEmpty()
                ? "Nobody is placed on your projects."
                : "Placed on your projects:\n" + String.join("\n", lines)));
  }

  private String line(Person student, ProjectSpec project) {
    return "- "
        + oneLine(student.label())
        + ": "
        + oneLine(project.label())
        + round.lapseOf(student.id(), project).map(lapse -> " (" + lapse + " since)").orElse("");
  }

  private boolean hasChanged(Places places) {
    String told =
        round.mail().mailbox(reader.role(), reader.id()).getTold().getRecipient().getNews();
    return !told.isEmpty() && !told.equals(places.news(reader));
  }
}
