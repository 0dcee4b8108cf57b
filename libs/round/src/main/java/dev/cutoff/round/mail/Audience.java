package dev.cutoff.round.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.cutoff.cache.v1.MailSummary;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.MailState;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RunMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Who would get a mailing, and what they would read, as its round stands. */
public final class Audience {
  private static final String NO_TOKEN = "(their-personal-code)";
  private static final int LONGEST_NOTE = 2_000;
  private static final int MOST_NAMES = 20;
  private static final List<MailKind> ASKED_FOR =
      List.of(
          MailKind.MAIL_KIND_INVITATION, MailKind.MAIL_KIND_REMINDER, MailKind.MAIL_KIND_RESULTS);

  private final RoundView round;
  private final MailingSpec spec;
  private final List<Addressee> reachable = new ArrayList<>();
  private final List<Addressee> withoutAddress = new ArrayList<>();
  private final MailRequested request;

  /** The spec's {@code console_url} must be where the links are to lead. */
  public Audience(RoundView round, MailingSpec spec, String topicId) {
    check(spec);
    this.round = round;
    this.spec = spec;
    Dues dues = new Dues(round);
    candidates()
        .filter(person -> dues.isDue(spec, person))
        .forEach(person -> (person.hasAddress() ? reachable : withoutAddress).add(person));
    request =
        MailRequested.newBuilder()
            .setKind(spec.getKind())
            .setNote(spec.getNote())
            .setAgain(spec.getAgain())
            .setConsoleUrl(spec.getConsoleUrl())
            .setFollows(round.state().mail().summary().getLastAsked())
            .setTopicId(topicId)
            .addAllRecipients(
                reachable.stream().map(person -> dues.recipient(spec.getKind(), person)).toList())
            .build();
  }

  public MailRequested request() {
    return request;
  }

  public PreviewMailingResponse preview() {
    Hasher digest =
        Hashing.sha256()
            .newHasher()
            .putBytes(request.toByteArray())
            .putBytes(round.record().getOffers().toByteArray());
    reachable.forEach(reader -> digest.putString(reader.email() + "\n", UTF_8));
    PreviewMailingResponse.Builder preview =
        PreviewMailingResponse.newBuilder()
            .setCount(reachable.size())
            .setSupervisors(
                (int) reachable.stream().filter(reader -> !reader.isApplicant()).count())
            .setWithoutAddress(withoutAddress.size())
            .addAllWithoutAddressNames(
                withoutAddress.stream()
                    .limit(MOST_NAMES)
                    .map(person -> Letters.oneLine(person.label()))
                    .toList())
            .setAudienceDigest(digest.hash().toString());
    return reachable.isEmpty()
        ? preview.setWhyNobody(whyNobody()).build()
        : preview.setSample(Letters.write(round, request, reachable.get(0), NO_TOKEN)).build();
  }

  /** Those with this address whose role the round has mailed, unless they have asked too often. */
  public static Optional<MailRequested.Builder> lostLink(RoundView round, String email) {
    MailState mail = round.state().mail();
    MailSummary summary = mail.summary();
    String key = Addressee.keyOf(email);
    List<Recipient> owners =
        summary.getMailedRolesList().stream()
            .filter(role -> mail.allowsLostLink(key, round.now()))
            .flatMap(role -> Addressee.all(round.market(), role))
            .filter(
                person ->
                    person.email().toLowerCase(Locale.ROOT).equals(email.toLowerCase(Locale.ROOT)))
            .map(person -> Recipient.newBuilder().setRole(person.role()).setId(person.id()).build())
            .toList();
    return owners.isEmpty()
        ? Optional.empty()
        : Optional.of(
            MailRequested.newBuilder()
                .setKind(MailKind.MAIL_KIND_LOST_LINK)
                .addAllRecipients(owners)
                .setAddressKey(key)
                .setAfterAnyMail(
                    !owners.stream()
                        .map(Recipient::getRole)
                        .allMatch(summary.getInvitedRolesList()::contains)));
  }

  private String whyNobody() {
    if (!withoutAddress.isEmpty()) {
      return "Nobody who is due this mail has a usable address. Add their addresses.";
    }
    if (candidates().findAny().isEmpty()) {
      return "The round has no such people yet.";
    }
    return switch (spec.getKind()) {
      case MAIL_KIND_INVITATION -> "All of them have been invited.";
      case MAIL_KIND_REMINDER ->
          "Nobody has anything left to do that the round is open for, or their reminder is still on"
              + " its way.";
      default ->
          round.isPublished()
              ? "Nobody has a result that they have not been mailed."
              : "No run is published. Publish one first.";
    };
  }

  /** Someone who has been withdrawn gets no mail, but for the news that their place has gone. */
  private Stream<Addressee> candidates() {
    MarketState market = round.market();
    boolean areResults = spec.getKind() == MailKind.MAIL_KIND_RESULTS;
    if (spec.getPeopleCount() == 0) {
      return Stream.concat(
          Addressee.ROLES.stream()
              .filter(this::isMeant)
              .flatMap(role -> Addressee.all(market, role)),
          market
              .deletions()
              .entries()
              .filter(entry -> areResults && entry.hasApplicant() && isMeant(Role.ROLE_APPLICANT))
              .map(Addressee::of));
    }
    return spec.getPeopleList().stream()
        .distinct()
        .map(
            id ->
                Addressee.find(market, spec.getRole(), id)
                    .filter(person -> person.isIn(market) || (areResults && person.isApplicant()))
                    .orElseThrow(
                        () ->
                            Refusal.invalid(
                                "spec.people",
                                "The round has no "
                                    + RunMessages.word(spec.getRole())
                                    + " "
                                    + Words.quote(id)
                                    + ". Check the id.")));
  }

  private boolean isMeant(Role role) {
    return spec.getRole() == Role.ROLE_UNSPECIFIED || spec.getRole() == role;
  }

  private static void check(MailingSpec spec) {
    if (!ASKED_FOR.contains(spec.getKind())) {
      throw Refusal.invalid("spec.kind", "Choose invitations, reminders or results.");
    }
    if (!Addressee.ROLES.contains(spec.getRole())
        && (spec.getRole() != Role.ROLE_UNSPECIFIED || spec.getPeopleCount() > 0)) {
      throw Refusal.invalid(
          "spec.role",
          "Choose applicants or supervisors. Both can be mailed at once if nobody is named.");
    }
    if (spec.getNote().length() > LONGEST_NOTE) {
      throw Refusal.invalid(
          "spec.note",
          "It has " + spec.getNote().length() + " characters. Use at most " + LONGEST_NOTE + ".");
    }
  }
}
