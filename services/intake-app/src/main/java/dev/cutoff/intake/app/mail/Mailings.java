package dev.cutoff.intake.app.mail;

import static java.util.stream.Collectors.toMap;

import com.google.protobuf.Empty;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.AccessNoted;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.intake.app.Rates;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.fold.MailState;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Audience;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CancelMailingRequest;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.Delivery;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.ListDeliveriesRequest;
import dev.cutoff.v1.ListMailingsRequest;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.SendLostLinkRequest;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.Map;

/** Previews and queues a round's mail, and tells what became of it. The mailer sends it. */
@Singleton
public final class Mailings {
  private static final String MAILINGS = "mailings";

  private final Journal journal;
  private final Quotas quotas;
  private final Rates rates;
  private final ConsoleAddress console;
  private final LostLinks lostLinks;
  private final Kafka kafka;
  private final AccessRecords records;

  Mailings(
      Journal journal,
      Quotas quotas,
      Rates rates,
      ConsoleAddress console,
      LostLinks lostLinks,
      Kafka kafka,
      AccessRecords records) {
    this.records = records;
    this.journal = journal;
    this.quotas = quotas;
    this.rates = rates;
    this.console = console;
    this.lostLinks = lostLinks;
    this.kafka = kafka;
  }

  public PreviewMailingResponse preview(Caller caller, PreviewMailingRequest request) {
    RoundView round = open(caller, "parent", request.getParent());
    return quotas.holding(
        round.record().getFootprint(),
        () ->
            new Audience(round, addressed(round, request.getSpec()), kafka.eventTopicId())
                .preview());
  }

  public Mailing create(Caller caller, CreateMailingRequest request) {
    RoundView round = open(caller, "parent", request.getParent());
    Verdict verdict =
        journal
            .decide(
                caller,
                round.name(),
                new Command.SendMail(
                    addressed(round, request.getSpec()),
                    request.getAudienceDigest(),
                    kafka.eventTopicId()),
                request)
            .verdict();
    Mailing mailing = existing(journal.readOwnWrites(round.name()), verdict.getMailing());
    records.note(
        caller,
        AccessNoted.newBuilder()
            .setUniversity(round.name().university())
            .setRecord(
                AccessRecords.of(AccessAction.ACCESS_ACTION_LINKS_MAILED, mailing.getName())
                    .setCount(mailing.getTotal())),
        Protos.instant(mailing.getCreateTime()).toString());
    return mailing;
  }

  private MailingSpec addressed(RoundView round, MailingSpec spec) {
    return spec.toBuilder()
        .setConsoleUrl(console.choose(spec.getConsoleUrl(), round.state().mail().summary()))
        .build();
  }

  public Mailing get(Caller caller, GetMailingRequest request) {
    ChildName name = ChildName.parse("name", request.getName(), MAILINGS);
    return existing(open(caller, "name", name.parent()), number("name", name));
  }

  public Page<Mailing> list(Caller caller, ListMailingsRequest request) {
    MailState mail = open(caller, "parent", request.getParent()).state().mail();
    return Page.byKey(
        request,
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
    journal.decide(caller, round, new Command.StopMail(number), request);
    return existing(journal.readOwnWrites(round), number);
  }

  /** Those of a mailing, or with a round as the parent each person's latest. */
  public Page<Delivery> deliveries(Caller caller, ListDeliveriesRequest request) {
    if (!request.getParent().matches(".*/rounds/[^/]+/" + MAILINGS + "/.*")) {
      return Page.byKey(
          request,
          open(caller, "parent", request.getParent()).state().mail()::latest,
          delivery -> MailState.personKey(delivery.getRole(), delivery.getPerson()));
    }
    ChildName name = ChildName.parse("parent", request.getParent(), MAILINGS);
    RoundView round = open(caller, "parent", name.parent());
    int number = number("parent", name);
    return Page.byIndex(
        request,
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

  private RoundView open(Caller caller, String field, String name) {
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

  private static Mailing existing(RoundView round, int number) {
    return round.state().mail().mailing(number).orElseThrow(() -> noMailing(number)).getMailing();
  }

  private static StatusRuntimeException noMailing(int number) {
    return Errors.of(Status.Code.NOT_FOUND, "The round has no mailing " + number + ".");
  }
}
