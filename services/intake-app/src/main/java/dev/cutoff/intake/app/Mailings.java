package dev.cutoff.intake.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.Empty;
import dev.cutoff.cache.v1.MailSummary;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.events.v1.MailStopped;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.round.fold.MailState;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Circumstances;
import dev.cutoff.round.mail.Letters;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CancelMailingRequest;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.Delivery;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.ListDeliveriesRequest;
import dev.cutoff.v1.ListMailingsRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.SendLostLinkRequest;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/** Previews and queues a round's mail, and tells what became of it. The mailer sends it. */
@Singleton
public final class Mailings {
  private static final String MAILINGS = "mailings";
  private static final String NO_TOKEN = "(their-personal-code)";
  private static final int LONGEST_NOTE = 2_000;
  private static final int MOST_NAMES = 20;
  private static final List<MailKind> ASKED_FOR =
      List.of(
          MailKind.MAIL_KIND_INVITATION, MailKind.MAIL_KIND_REMINDER, MailKind.MAIL_KIND_RESULTS);

  private final Journal journal;
  private final Quotas quotas;
  private final Rates rates;
  private final ConsoleAddress console;
  private final LostLinks lostLinks;
  private final Kafka kafka;
  private final Clock clock;

  /** A mailing as it would be queued, and as it is shown. */
  private record Draft(MailRequested request, PreviewMailingResponse preview) {}

  Mailings(
      Journal journal,
      Quotas quotas,
      Rates rates,
      ConsoleAddress console,
      LostLinks lostLinks,
      Kafka kafka,
      Clock clock) {
    this.journal = journal;
    this.quotas = quotas;
    this.rates = rates;
    this.console = console;
    this.lostLinks = lostLinks;
    this.kafka = kafka;
    this.clock = clock;
  }

  public PreviewMailingResponse preview(Caller caller, PreviewMailingRequest request) {
    return draft(open(caller, "parent", request.getParent()), request.getSpec()).preview();
  }

  public Mailing create(Caller caller, CreateMailingRequest request) {
    OpenRound round = open(caller, "parent", request.getParent());
    // A retry would find everyone mailed. The fold answers it as it did the first time.
    MailRequested wanted =
        round.state().verdictOfRequest(caller, request.getRequestId()).isPresent()
            ? MailRequested.getDefaultInstance()
            : confirmed(draft(round, request.getSpec()), request.getAudienceDigest());
    Verdict verdict =
        journal.change(caller, round.name(), Event.newBuilder().setMailRequested(wanted), request);
    return existing(journal.readOwnWrites(round.name()), verdict.getMailing());
  }

  private static MailRequested confirmed(Draft draft, String digest) {
    if (!digest.isEmpty() && !digest.equals(draft.preview().getAudienceDigest())) {
      throw Errors.of(
          Status.Code.ABORTED,
          "The mail, or who gets it, has changed since the preview. Nothing was sent: check a new"
              + " preview.");
    }
    if (draft.preview().getCount() == 0) {
      throw Errors.of(
          Status.Code.FAILED_PRECONDITION,
          "There is nobody to mail. " + draft.preview().getWhyNobody());
    }
    return draft.request();
  }

  private Draft draft(OpenRound round, MailingSpec spec) {
    check(spec);
    MailSummary earlier = round.state().mail().summary();
    MailRequested.Builder request =
        MailRequested.newBuilder()
            .setKind(spec.getKind())
            .setNote(spec.getNote())
            .setAgain(spec.getAgain())
            .setConsoleUrl(console.choose(spec.getConsoleUrl(), earlier))
            .setFollows(earlier.getLastAsked())
            .setTopicId(kafka.eventTopicId());
    return quotas.holding(
        round.record().getFootprint(),
        () -> {
          Circumstances now = new Circumstances(round.state(), round.record(), clock.instant());
          Audience audience = new Audience(now, spec);
          MailRequested whole = request.addAllRecipients(audience.recipients()).build();
          return new Draft(whole, shown(now, whole, audience));
        });
  }

  private static PreviewMailingResponse shown(
      Circumstances round, MailRequested request, Audience audience) {
    List<Addressee> readers = audience.reachable();
    Hasher digest = Hashing.sha256().newHasher().putBytes(request.toByteArray());
    readers.forEach(reader -> digest.putString(reader.email() + "\n", UTF_8));
    PreviewMailingResponse.Builder preview =
        PreviewMailingResponse.newBuilder()
            .setCount(readers.size())
            .setSupervisors((int) readers.stream().filter(reader -> !reader.isApplicant()).count())
            .setWithoutAddress(audience.withoutAddress().size())
            .addAllWithoutAddressNames(
                audience.withoutAddress().stream()
                    .limit(MOST_NAMES)
                    .map(person -> Letters.oneLine(person.label()))
                    .toList())
            .setAudienceDigest(digest.hash().toString());
    return readers.isEmpty()
        ? preview.setWhyNobody(audience.whyNobody()).build()
        : preview.setSample(Letters.write(round, request, readers.get(0), NO_TOKEN)).build();
  }

  private static void check(MailingSpec spec) {
    if (!ASKED_FOR.contains(spec.getKind())) {
      throw Errors.invalid("spec.kind", "Choose invitations, reminders or results.");
    }
    if (!Addressee.ROLES.contains(spec.getRole())
        && (spec.getRole() != Role.ROLE_UNSPECIFIED || spec.getPeopleCount() > 0)) {
      throw Errors.invalid(
          "spec.role",
          "Choose applicants or supervisors. Both can be mailed at once if nobody is named.");
    }
    if (spec.getNote().length() > LONGEST_NOTE) {
      throw Errors.invalid(
          "spec.note",
          "It has " + spec.getNote().length() + " characters. Use at most " + LONGEST_NOTE + ".");
    }
  }

  public Mailing get(Caller caller, GetMailingRequest request) {
    ChildName name = ChildName.parse("name", request.getName(), MAILINGS);
    return existing(open(caller, "name", name.parent()), number("name", name));
  }

  public Page<Mailing> list(Caller caller, ListMailingsRequest request) {
    MailState mail = open(caller, "parent", request.getParent()).state().mail();
    return Page.byKey(
        request.getPageSize(),
        request.getPageToken(),
        (after, most) ->
            mail.mailings(
                after.isEmpty() ? Integer.MAX_VALUE : Page.number(after),
                request.getShowLostLinks(),
                most),
        mailing -> ChildName.parse("name", mailing.getName(), MAILINGS).id());
  }

  public Mailing cancel(Caller caller, CancelMailingRequest request) {
    ChildName name = ChildName.parse("name", request.getName(), MAILINGS);
    RoundName round = open(caller, "name", name.parent()).name();
    int number = number("name", name);
    journal.change(
        caller,
        round,
        Event.newBuilder()
            .setMailStopped(
                MailStopped.newBuilder()
                    .setMailing(number)
                    .setReason("A coordinator stopped the mailing.")),
        request);
    return existing(journal.readOwnWrites(round), number);
  }

  /** Those of a mailing, or with a round as the parent each person's latest. */
  public Page<Delivery> deliveries(Caller caller, ListDeliveriesRequest request) {
    if (!request.getParent().matches(".*/rounds/[^/]+/" + MAILINGS + "/.*")) {
      return Page.byKey(
          request.getPageSize(),
          request.getPageToken(),
          open(caller, "parent", request.getParent()).state().mail()::latest,
          delivery -> MailState.personKey(delivery.getRole(), delivery.getPerson()));
    }
    ChildName name = ChildName.parse("parent", request.getParent(), MAILINGS);
    OpenRound round = open(caller, "parent", name.parent());
    int number = number("parent", name);
    return Page.byIndex(
        request.getPageSize(),
        request.getPageToken(),
        existing(round, number).getTotal(),
        index -> round.state().mail().delivery(number, index).orElseThrow(() -> noMailing(number)));
  }

  /** The latest mail of each person of a role who has had any, by their id. */
  public Map<String, Delivery> latest(Caller caller, RoundName round, Role role) {
    return open(caller, "parent", round.toString())
        .state()
        .mail()
        .latest("", Integer.MAX_VALUE)
        .stream()
        .filter(delivery -> delivery.getRole() == role)
        .collect(toMap(Delivery::getPerson, delivery -> delivery));
  }

  public Empty sendLostLink(Caller caller, SendLostLinkRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireCoordinator(caller, university);
    queueLostLink(university, request.getEmail());
    return Empty.getDefaultInstance();
  }

  /**
   * For someone without a token, in all universities. It throws only if the text is no address, or
   * if too many have asked: never for who or what exists.
   */
  public void requestLostLink(String email) {
    queueLostLink("", email);
  }

  private void queueLostLink(String university, String email) {
    if (!Addressee.isAddress(email.strip())) {
      throw Errors.invalid(
          "email",
          Words.quote(email) + " is not an email address. Give one, such as ada@uni.example.");
    }
    rates.checkLostLink(university);
    lostLinks.request(university, email.strip());
  }

  private OpenRound open(Caller caller, String field, String name) {
    RoundName round = RoundName.parse(field, name);
    Access.requireCoordinator(caller, round);
    return journal.read(round);
  }

  private static int number(String field, ChildName name) {
    if (!name.id().matches("[1-9][0-9]{0,8}")) {
      throw Errors.invalid(
          field, Words.quote(name.id()) + " is not a mailing's number. They count from 1.");
    }
    return Integer.parseInt(name.id());
  }

  private static Mailing existing(OpenRound round, int number) {
    return round.state().mail().mailing(number).orElseThrow(() -> noMailing(number)).getMailing();
  }

  private static StatusRuntimeException noMailing(int number) {
    return Errors.of(Status.Code.NOT_FOUND, "The round has no mailing " + number + ".");
  }
}
