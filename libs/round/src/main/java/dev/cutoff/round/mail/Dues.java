package dev.cutoff.round.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.common.hash.Hashing;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.round.fold.MailState;
import dev.cutoff.round.view.Agenda;
import dev.cutoff.round.view.Places;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Standing;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MailingSpec;
import java.util.Optional;

/** Whether someone is due a mail: when it is asked for, and again when its time comes. */
public final class Dues {
  private static final String NO_PLACE = "none";
  private static final String OUT_OF_THE_ROUND = "out";

  private final RoundView round;
  private final MailState mail;

  public Dues(RoundView round) {
    this.round = round;
    mail = round.state().mail();
  }

  /** Whether a mailing that is asked for now goes to them. */
  boolean isDue(MailingSpec spec, Addressee person) {
    return switch (spec.getKind()) {
      case MAIL_KIND_INVITATION ->
          spec.getAgain()
              || spec.getPeopleCount() > 0
              || !mail.isInvited(person.role(), person.id(), Addressee.keyOf(person.email()));
      case MAIL_KIND_REMINDER ->
          isAwaited(person) && !mail.hasReminderOnItsWay(person.role(), person.id());
      default -> {
        DeliveryRecord last = mail.lastResults(person.role(), person.id());
        yield hasResult(person, last) && (spec.getAgain() || hasNews(person, last));
      }
    };
  }

  /** Mail can wait for days. Says why one is no longer true or needed, if so. */
  public Optional<String> objection(MailRequested mailing, DeliveryRecord delivery) {
    Addressee reader =
        Addressee.find(
                round.market(), delivery.getRecipient().getRole(), delivery.getRecipient().getId())
            .filter(
                person ->
                    person.isIn(round.market())
                        || delivery.getRecipient().getNews().equals(OUT_OF_THE_ROUND))
            .orElse(null);
    if (reader == null) {
      return Optional.of("They are no longer in the round.");
    }
    if (!reader.hasAddress()) {
      return Optional.of("They no longer have a usable address.");
    }
    return switch (mailing.getKind()) {
      case MAIL_KIND_REMINDER -> unless(isAwaited(reader), "They no longer needed a reminder.");
      case MAIL_KIND_RESULTS ->
          unless(
                  round.isPublished()
                      && news(reader).equals(delivery.getRecipient().getNews())
                      && (!owesAnswer(reader)
                          || delivery.getOffers().equals(round.record().getOffers())),
                  "Their result changed before this could be sent. Mail the results again.")
              .or(
                  () ->
                      unless(
                          hasResult(reader, mail.lastResults(reader.role(), reader.id())),
                          "They had declined the place already."))
              .or(
                  () ->
                      unless(
                          mailing.getAgain() || hasNews(reader, told(reader)),
                          "They had been mailed this result already."));
      case MAIL_KIND_LOST_LINK ->
          unless(
              Addressee.keyOf(reader.email()).equals(mailing.getAddressKey()),
              "Their address has changed since the link was asked for.");
      default -> Optional.empty();
    };
  }

  Recipient recipient(MailKind kind, Addressee person) {
    Recipient.Builder recipient = Recipient.newBuilder().setRole(person.role()).setId(person.id());
    return kind == MailKind.MAIL_KIND_RESULTS
        ? recipient.setNews(news(person)).setAsksAnswer(owesAnswer(person)).build()
        : recipient.build();
  }

  /** Whether the round waits for their choices, their ranking, or their answer to an offer. */
  private boolean isAwaited(Addressee person) {
    Agenda agenda = round.agenda(person.role());
    if (!person.isApplicant()) {
      return agenda.awaitsRankings() && round.demand().progress(person.id()).isDue();
    }
    if (round.isPublished()) {
      return agenda.mayAnswer() && owesAnswer(person);
    }
    return agenda.isOpen()
        && round
            .market()
            .applicant(person.id())
            .filter(
                applicant ->
                    !round.demand().choosing(applicant).isEnough()
                        && round.demand().seeksAPlace(applicant))
            .isPresent();
  }

  boolean owesAnswer(Addressee person) {
    return person.isApplicant()
        && round.record().hasOffers()
        && round.facts().of(person.id()).owesAnswer();
  }

  /** False for a latecomer, and for someone whose result is what they chose themselves. */
  private boolean hasResult(Addressee person, DeliveryRecord last) {
    if (!round.isPublished() || !person.isApplicant()) {
      return round.isPublished();
    }
    Standing standing = round.facts().of(person.id());
    String told = last.getRecipient().getNews();
    Optional<Lapse> lapse = standing.lapse();
    if (!standing.isPresent()) {
      return lapse.orElseThrow() == Lapse.LAPSE_UNANSWERED
          || (lapse.get() == Lapse.LAPSE_APPLICANT_WITHDRAWN
              && (!standing.told().isEmpty() || !(told.isEmpty() || told.equals(NO_PLACE))));
    }
    boolean hasDeclined =
        lapse.equals(Optional.of(Lapse.LAPSE_DECLINED))
            || (standing.told().isEmpty()
                && Streams.findLast(standing.earlier().stream())
                    .filter(
                        said ->
                            said.getAnswer() == Answer.ANSWER_DECLINE
                                && !said.getBySilence()
                                && told.equals(placeNews(said.getProject())))
                    .isPresent());
    return !hasDeclined
        && (round.facts().told().applicants().contains(person.id()) || !told.isEmpty());
  }

  /** Whether an earlier mail told another result or other terms, or went to another address. */
  private boolean hasNews(Addressee person, DeliveryRecord earlier) {
    if (!news(person).equals(earlier.getRecipient().getNews())
        || (!earlier.getAddressKey().isEmpty()
            && !earlier.getAddressKey().equals(Addressee.keyOf(person.email())))) {
      return true;
    }
    if (!person.isApplicant()) {
      return false;
    }
    Standing standing = round.facts().of(person.id());
    // An answer since that mail has been set aside, or was to an offer that has ended.
    return standing.owesAnswer()
        && (!earlier.getOffers().equals(round.record().getOffers())
            || standing.revision() > earlier.getRevision());
  }

  /** Whether the last results that reached them were others. */
  boolean hasChanged(Addressee person) {
    String told = told(person).getRecipient().getNews();
    return !told.isEmpty() && !told.equals(news(person));
  }

  /** Whether the last results that reached them asked for an answer on other terms. */
  boolean haveTermsChanged(Addressee person) {
    return told(person).getRecipient().getAsksAnswer()
        && !hasChanged(person)
        && !told(person).getOffers().equals(round.record().getOffers());
  }

  private DeliveryRecord told(Addressee person) {
    return mail.mailbox(person.role(), person.id()).getTold();
  }

  /** Changes just when an applicant's place does, or a supervisor's students or their projects. */
  private String news(Addressee person) {
    Places places = round.facts().told();
    if (!person.isApplicant()) {
      return Hashing.sha256()
          .hashString(
              places.studentsOf(person.id()).stream()
                  .map(student -> student.id() + "\t" + places.idOf(student.id()))
                  .sorted()
                  .collect(joining("\n")),
              UTF_8)
          .toString();
    }
    String place = places.idOf(person.id());
    if (!round.facts().of(person.id()).isPresent()) {
      return OUT_OF_THE_ROUND;
    }
    return place.isEmpty()
        ? NO_PLACE
        : round
                .facts()
                .of(person.id())
                .lapse()
                .filter(lapse -> lapse != Lapse.LAPSE_DECLINED)
                .map(lapse -> "lost ")
                .orElse("")
            + placeNews(place);
  }

  private static String placeNews(String project) {
    return "at " + project;
  }

  private static Optional<String> unless(boolean holds, String objection) {
    return holds ? Optional.empty() : Optional.of(objection);
  }
}
