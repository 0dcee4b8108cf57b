package dev.cutoff.system.mail;

import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.CreateApplicantRequest;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.ListDeliveriesRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.wire.RoundName;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** Asks for a round's mail as its coordinator, and reads what became of it. */
public record Mailshots(CutoffClient client, RoundName round) {
  static final String CONSOLE = "https://cutoff.uni.example";

  /** A round of applicants who have chosen nothing, each with the address id@uni.example. */
  public static Mailshots to(CutoffClient client, List<String> ids) {
    return toPeople(
        client,
        ids.stream()
            .map(id -> new Person(id, Words.capitalised(id), id + "@uni.example"))
            .toList());
  }

  static Mailshots toPeople(CutoffClient client, List<Person> people) {
    return new Mailshots(
        client,
        Jobs.roundWith(
            client,
            new MarketSpec(
                people.stream()
                    .map(person -> new ApplicantSpec(person, null, RankedList.strict(List.of())))
                    .toList(),
                List.of(new ProjectSpec("kelp", "", 1, null, List.of())),
                List.of(),
                List.of(),
                List.of())));
  }

  public static MailingSpec.Builder spec(MailKind kind) {
    return MailingSpec.newBuilder().setKind(kind).setConsoleUrl(CONSOLE);
  }

  public PreviewMailingResponse preview(MailingSpec.Builder spec) {
    return client
        .mail()
        .previewMailing(
            PreviewMailingRequest.newBuilder().setParent(round.toString()).setSpec(spec).build());
  }

  CreateMailingRequest.Builder request(MailingSpec.Builder spec) {
    return CreateMailingRequest.newBuilder()
        .setParent(round.toString())
        .setSpec(spec)
        .setRequestId(Site.newId());
  }

  public Mailing ask(MailKind kind) {
    return client.mail().createMailing(request(spec(kind)).build());
  }

  public Mailing invite() {
    return ask(MailKind.MAIL_KIND_INVITATION);
  }

  public Mailing awaitEnd(Mailing mailing) {
    return awaitThat(mailing, now -> now.getWaiting() == 0);
  }

  String awaitProblem(Mailing mailing) {
    return awaitThat(mailing, now -> !now.getProblem().isEmpty()).getProblem();
  }

  Mailing awaitThat(Mailing mailing, Predicate<Mailing> holds) {
    return await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () ->
                client
                    .mail()
                    .getMailing(GetMailingRequest.newBuilder().setName(mailing.getName()).build()),
            holds);
  }

  /** Each person's latest mail, such as {@code ana refused 550 No such user}. */
  public List<String> fates() {
    return client
        .mail()
        .listDeliveries(ListDeliveriesRequest.newBuilder().setParent(round.toString()).build())
        .getDeliveriesList()
        .stream()
        .map(
            each ->
                (each.getPerson()
                        + " "
                        + Words.lower(each.getState()).replace("delivery_state_", "")
                        + " "
                        + each.getReason())
                    .strip())
        .toList();
  }

  /** Adds an applicant with the address id@uni.example. */
  void add(String id) {
    client
        .markets()
        .createApplicant(
            CreateApplicantRequest.newBuilder()
                .setParent(round.toString())
                .setApplicant(Applicant.newBuilder().setId(id).setEmail(id + "@uni.example"))
                .build());
  }
}
