package dev.cutoff.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.GetOfferRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Takes one small round after another through invitations, offers and a second pass. Everyone wants
 * kelp, then coral, then maps. Once the first has left, the second accepts coral just as the pass
 * that would move them to kelp is published.
 */
final class Offerer {
  static final int PEOPLE = 12;

  private static final List<String> PROJECTS = List.of("kelp", "coral", "maps");
  private static final String SUBJECT = "offerer";

  private final Intakes intakes;
  private final Recorder recorder;
  private final List<Mailing> mailings = new ArrayList<>();
  private final List<Function<Intakes, History.Crossing>> crossings = new ArrayList<>();
  private final CompletableFuture<Void> work;
  private volatile boolean stopping;

  Offerer(Intakes intakes, Recorder recorder) {
    this.intakes = intakes;
    this.recorder = recorder;
    work = CompletableFuture.runAsync(this::work, task -> new Thread(task).start());
  }

  void stop() {
    stopping = true;
  }

  /** Lets the round in hand and all mail end, and reads every round from each replica. */
  void finish(Supplier<List<String>> delivered) {
    work.join();
    List<String> owed = new ArrayList<>();
    for (int round = 1; round <= mailings.size(); round++) {
      GetMailingRequest request =
          GetMailingRequest.newBuilder().setName(mailings.get(round - 1).getName()).build();
      Supplier<Mailing> mailing = () -> must(intakes, client -> client.mail().getMailing(request));
      Patience.until(request.getName() + " has ended", () -> mailing.get().getWaiting() == 0);
      // The first person leaves at once, and is rightly not invited if that comes before their
      // mail.
      for (int person = mailing.get().getNotSent() == 1 ? 1 : 0; person < PEOPLE; person++) {
        owed.add(address(round, person));
      }
    }
    intakes
        .each()
        .forEach(replica -> crossings.forEach(crossing -> recorder.add(crossing.apply(replica))));
    recorder.add(new History.Post(owed, delivered.get()));
  }

  private void work() {
    for (int number = 1; !stopping; number++) {
      RoundName round = new RoundName(Intakes.UNIVERSITY, "offers-" + number);
      MarketSpec market = market(number);
      must(intakes, client -> client.openRound(round.round()));
      ImportMarketRequest header =
          ImportMarketRequest.newBuilder()
              .setParent(round.toString())
              .setRequestId("import")
              .build();
      must(
          intakes,
          client -> client.importMarket(header, send -> MarketEncoder.inParts(market, send)));
      CreateMailingRequest invitations =
          CreateMailingRequest.newBuilder()
              .setParent(round.toString())
              .setRequestId("invite")
              .setSpec(
                  MailingSpec.newBuilder()
                      .setKind(MailKind.MAIL_KIND_INVITATION)
                      .setConsoleUrl("https://cutoff.uni.example"))
              .build();
      mailings.add(must(intakes, client -> client.mail().createMailing(invitations)));
      // The other clients judge whether runs may fail.
      if (succeeds(round, 1)) {
        Status.Code published = publish(round, 1);
        Status.Code left = answer(round, 0, "kelp", Answer.ANSWER_LEAVE);
        assertThat(List.of(published, left)).containsOnly(Status.Code.OK);
        if (succeeds(round, 2)) {
          cross(round);
        }
      }
    }
  }

  private void cross(RoundName round) {
    CompletableFuture<Status.Code> answer =
        CompletableFuture.supplyAsync(
            () -> answer(round, 1, "coral", Answer.ANSWER_ACCEPT),
            task -> new Thread(task).start());
    Status.Code publication = publish(round, 2);
    Status.Code acceptance = answer.join();
    crossings.add(
        replica -> {
          Offer offer =
              must(
                  replica,
                  client ->
                      client
                          .offers()
                          .getOffer(
                              GetOfferRequest.newBuilder().setName(round + "/offers/p1").build()));
          return new History.Crossing(
              round.round(),
              acceptance,
              publication,
              offer.getAssignment().getProject(),
              offer.getAnswer());
        });
  }

  private boolean succeeds(RoundName round, int number) {
    CreateRunRequest request =
        CreateRunRequest.newBuilder()
            .setParent(round.toString())
            .setRequestId("run" + number)
            .build();
    String name = must(intakes, client -> client.runs().createRun(request)).getName();
    Supplier<RunState> state =
        () ->
            must(
                    intakes,
                    client ->
                        client.runs().getRun(GetRunRequest.newBuilder().setName(name).build()))
                .getState();
    Patience.until(
        name + " has ended", () -> state.get().getNumber() >= RunState.RUN_STATE_SUCCEEDED_VALUE);
    return state.get() == RunState.RUN_STATE_SUCCEEDED;
  }

  private Status.Code publish(RoundName round, int run) {
    PublishRunRequest request =
        PublishRunRequest.newBuilder()
            .setName(round.run(run).toString())
            .setRequestId("publish" + run)
            .setOffers(
                OfferTerms.newBuilder()
                    .setSilence(Answer.ANSWER_HOLD)
                    .setAnswerDeadline(Protos.timestamp(Instant.now().plus(Duration.ofDays(1)))))
            .build();
    return intakes.insist(SUBJECT, client -> client.runs().publishRun(request)).code();
  }

  private Status.Code answer(RoundName round, int person, String project, Answer answer) {
    AnswerOfferRequest request =
        AnswerOfferRequest.newBuilder()
            .setName(round + "/offers/p" + person)
            .setProject(project)
            .setAnswer(answer)
            .setRequestId("answer" + person)
            .build();
    return intakes.insist(SUBJECT, client -> client.offers().answerOffer(request)).code();
  }

  private static <T> T must(Intakes intakes, Function<CutoffClient, T> call) {
    Intakes.Answer<T> answer = intakes.insist(SUBJECT, call);
    return answer.value().orElseThrow(() -> new AssertionError("Refused: " + answer.code()));
  }

  private static String address(int round, int person) {
    return "p" + person + ".offers" + round + "@uni.example";
  }

  private static MarketSpec market(int round) {
    return new MarketSpec(
        IntStream.range(0, PEOPLE)
            .mapToObj(
                person ->
                    new ApplicantSpec(
                        new Person("p" + person, "", address(round, person)),
                        BigDecimal.valueOf(PEOPLE - person),
                        RankedList.strict(PROJECTS)))
            .toList(),
        PROJECTS.stream().map(id -> new ProjectSpec(id, "", 1, null, List.of())).toList(),
        List.of(),
        List.of(),
        List.of());
  }
}
