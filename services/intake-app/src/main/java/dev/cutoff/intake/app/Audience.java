package dev.cutoff.intake.app;

import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Circumstances;
import dev.cutoff.round.mail.Places;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Who would get a mailing, as its round stands. */
final class Audience {
  private final Circumstances round;
  private final MailingSpec spec;

  private final List<Addressee> reachable = new ArrayList<>();
  private final List<Addressee> withoutAddress = new ArrayList<>();

  Audience(Circumstances round, MailingSpec spec) {
    this.round = round;
    this.spec = spec;
    candidates()
        .filter(this::isDue)
        .forEach(person -> (person.hasAddress() ? reachable : withoutAddress).add(person));
  }

  List<Addressee> reachable() {
    return reachable;
  }

  List<Addressee> withoutAddress() {
    return withoutAddress;
  }

  List<Recipient> recipients() {
    return reachable.stream().map(this::recipient).toList();
  }

  private Recipient recipient(Addressee person) {
    Recipient.Builder recipient = Recipient.newBuilder().setRole(person.role()).setId(person.id());
    if (spec.getKind() == MailKind.MAIL_KIND_RESULTS) {
      recipient
          .setNews(round.places().orElseThrow().news(person))
          .setAsksAnswer(person.isApplicant() && round.awaitsAnswer(person.id()));
    }
    return recipient.build();
  }

  String whyNobody() {
    if (!withoutAddress.isEmpty()) {
      return "Nobody who is due this mail has a usable address. Add their addresses.";
    }
    if (candidates().findAny().isEmpty()) {
      return "The round has no such people yet.";
    }
    return switch (spec.getKind()) {
      case MAIL_KIND_INVITATION -> "All of them have been invited.";
      case MAIL_KIND_REMINDER -> "Nobody has anything left to do that the round is open for.";
      default ->
          round.isPublished()
              ? "Nobody has a result that they have not been mailed."
              : "No run is published. Publish one first.";
    };
  }

  private Stream<Addressee> candidates() {
    MarketState market = round.market();
    if (spec.getPeopleCount() == 0) {
      return Addressee.ROLES.stream()
          .filter(role -> spec.getRole() == Role.ROLE_UNSPECIFIED || spec.getRole() == role)
          .flatMap(role -> Addressee.all(market, role));
    }
    return spec.getPeopleList().stream()
        .distinct()
        .map(
            id ->
                Addressee.find(market, spec.getRole(), id)
                    .orElseThrow(
                        () ->
                            Errors.invalid(
                                "spec.people",
                                "The round has no "
                                    + RunMessages.word(spec.getRole())
                                    + " "
                                    + Words.quote(id)
                                    + ". Check the id.")));
  }

  private boolean isDue(Addressee person) {
    return switch (spec.getKind()) {
      case MAIL_KIND_INVITATION ->
          spec.getAgain()
              || spec.getPeopleCount() > 0
              || !round
                  .mail()
                  .isInvited(person.role(), person.id(), Addressee.keyOf(person.email()));
      case MAIL_KIND_REMINDER -> round.awaits(person);
      default -> round.places().filter(places -> hasNews(places, person)).isPresent();
    };
  }

  private boolean hasNews(Places places, Addressee person) {
    DeliveryRecord told = round.mail().lastResults(person.role(), person.id());
    return (places.covers(person) || told.hasRecipient())
        && (spec.getAgain() || round.hasNews(person, told))
        && !round.hasDeclined(person);
  }
}
