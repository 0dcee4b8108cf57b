package dev.cutoff.system.rounds;

import static dev.cutoff.v1.Answer.ANSWER_ACCEPT;
import static dev.cutoff.v1.Answer.ANSWER_DECLINE;
import static dev.cutoff.v1.Answer.ANSWER_HOLD;
import static dev.cutoff.v1.Answer.ANSWER_LEAVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.OfferedRound;
import dev.cutoff.system.RuledRounds;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.CheckRoundRequest;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.v1.EarlierAnswer;
import dev.cutoff.v1.ListOffersRequest;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.RestoreEntryRequest;
import dev.cutoff.v1.Run;
import io.grpc.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Answers to offers, and the passes that follow them. */
class OffersIT extends WithClient {
  private final OfferedRound round = new OfferedRound(site, client, ANSWER_HOLD);

  @Test
  void aFreedPlaceGoesToTheNextWhoStillWaits() {
    assertThat(round.queues("dee")).containsExactly("kelp 3", "coral 2", "maps 1");
    round.answer("ben", "coral", ANSWER_ACCEPT);
    round.answer("cy", "maps", ANSWER_HOLD);
    round.answer("ana", "kelp", ANSWER_LEAVE);
    assertThat(round.queues("ben")).isEmpty();
    assertThat(round.queues("cy")).containsExactly("kelp 1", "coral 1");
    assertThat(round.queues("dee")).containsExactly("kelp 2", "coral 2", "maps 1");

    Run second = round.pass();
    assertThat(round.places(second)).containsExactly("ben coral", "cy kelp", "dee maps");
    round.publish(second);
    assertThat(round.offer("ben").getAnswer()).isEqualTo(ANSWER_ACCEPT);
    assertThat(round.offer("cy").getAwaitsAnswer()).isTrue();
    assertThat(round.places(Run.newBuilder().setName(round.name.run(1).toString()).build()))
        .containsExactly("ana kelp", "ben coral", "cy maps");
  }

  @Test
  void someoneWhoDeclinedAndMovedUpHoldsTheNewPlace() {
    round.answer("ben", "coral", ANSWER_DECLINE);
    assertThat(round.queues("ben")).containsExactly("kelp 1");
    round.answer("ana", "kelp", ANSWER_LEAVE);
    round.publish(round.pass());
    // Ana comes back, and outranks everyone.
    client
        .markets()
        .restoreEntry(
            RestoreEntryRequest.newBuilder()
                .setName(round.name.entry(Table.APPLICANTS, "ana"))
                .build());
    assertThat(round.places(round.pass())).containsExactly("ben kelp", "cy coral", "dee maps");
  }

  @Test
  void aPassThatMissedAnAnswerCannotBePublished() {
    round.answer("ana", "kelp", ANSWER_LEAVE);
    Run stale = round.pass();
    round.answer("ben", "coral", ANSWER_ACCEPT);
    assertThat(Jobs.assertRefused(Status.Code.ABORTED, () -> round.publish(stale)))
        .hasMessageContaining("has been answered since run 2");
    assertThat(round.places(round.pass())).containsExactly("ben coral", "cy kelp", "dee maps");
  }

  @Test
  void anAnswerCountsAfterANewPassOnlyIfThePlaceIsTheSame() {
    round.answer("ben", "coral", ANSWER_LEAVE);
    round.publish(round.pass());
    assertThat(
            Jobs.assertRefused(
                Status.Code.FAILED_PRECONDITION, () -> round.answer("cy", "maps", ANSWER_DECLINE)))
        .hasMessageContaining("The offer has changed");
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> round.answer("dee", "", ANSWER_LEAVE));
    assertThat(round.offer("cy").getAwaitsAnswer()).isTrue();
    assertThat(round.answer("ana", "kelp", ANSWER_ACCEPT).getAnswer()).isEqualTo(ANSWER_ACCEPT);
  }

  @RepeatedTest(4)
  void ofAnAnswerAndAPassThatRaceExactlyOneWins() {
    round.answer("ana", "kelp", ANSWER_LEAVE);
    Run next = round.pass();
    CompletableFuture<Boolean> answered =
        CompletableFuture.runAsync(() -> round.answer("ben", "coral", ANSWER_ACCEPT))
            .handle((done, refusal) -> refusal == null);
    boolean published = catchThrowable(() -> round.publish(next)) == null;
    assertThat(answered.join()).isNotEqualTo(published);
    assertThat(round.offer("ben").getAssignment().getProject())
        .isEqualTo(published ? "kelp" : "coral");
    assertThat(round.offer("ben").getAwaitsAnswer()).isEqualTo(published);
  }

  @Test
  void silenceHoldsUntilTheDeadlineAndThenMeansWhatWasChosen() {
    round.answer("ben", "coral", ANSWER_HOLD);
    round.publish(round.pass(), Instant.now().plus(Duration.ofDays(1)), ANSWER_LEAVE);
    assertThat(round.places(round.pass())).containsExactly("ana kelp", "ben coral", "cy maps");

    round.closeAnswers(ANSWER_LEAVE);
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> round.answer("cy", "maps", ANSWER_ACCEPT));
    client.offers().answerOffer(round.request("cy", "maps", ANSWER_ACCEPT));
    assertThat(
            client
                .rounds()
                .checkRound(CheckRoundRequest.newBuilder().setName(round.name.toString()).build())
                .getConcernsList())
        .filteredOn(concern -> concern.getKind() == ConcernKind.CONCERN_KIND_UNANSWERED_OFFERS)
        .flatMap(Concern::getIdsList)
        .containsExactly("ana");
    Run pass = round.pass();
    assertThat(round.places(pass)).containsExactly("ben kelp", "cy maps", "dee coral");
    assertThat(round.offer("ana").getAwaitsAnswer()).as("until the pass is published").isTrue();
    round.publish(pass, Instant.EPOCH, ANSWER_HOLD);
    assertThat(
            client
                .offers()
                .listOffers(
                    ListOffersRequest.newBuilder()
                        .setParent(round.name.toString())
                        .setShowLeft(true)
                        .build())
                .getOffersList())
        .filteredOn(offer -> offer.getEarlierList().stream().anyMatch(EarlierAnswer::getBySilence))
        .map(offer -> offer.getAssignment().getApplicant())
        .containsExactly("ana");

    client
        .markets()
        .restoreEntry(
            RestoreEntryRequest.newBuilder()
                .setName(round.name.entry(Table.APPLICANTS, "ana"))
                .build());
    assertThat(round.places(round.pass()))
        .as("she is back in line, and takes nobody's place")
        .containsExactly("ben kelp", "cy maps", "dee coral");
  }

  @Test
  void anAnswerCanChangeAndARetryDoesNotUndoThat() {
    AnswerOfferRequest decline = round.request("ben", "coral", ANSWER_DECLINE);
    assertThat(client.offers().answerOffer(decline).getAssignment().getDeclined()).isTrue();
    round.answer("ben", "coral", ANSWER_ACCEPT);
    round.answer("ben", "coral", ANSWER_HOLD);
    assertThat(client.offers().answerOffer(decline).getAnswer()).isEqualTo(ANSWER_HOLD);
    round.answer("ana", "kelp", ANSWER_LEAVE);
    assertThat(round.places(round.pass())).contains("ben kelp");
  }

  @Test
  void anAnswerLeavesACoordinatorsPinAlone() {
    round.answer("cy", "maps", ANSWER_LEAVE);
    RuledRounds.place(client, round.name, "ben", "maps", PlacementKind.PLACEMENT_KIND_FIXED);
    round.answer("ben", "coral", ANSWER_ACCEPT);
    assertThat(round.places(round.pass())).containsExactly("ana kelp", "ben maps", "dee coral");
  }

  @Test
  void whatIsNoAnswerIsRefused() {
    Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> round.answer("dee", "", ANSWER_ACCEPT));
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT, () -> round.answer("ana", "kelp", Answer.ANSWER_UNSPECIFIED));
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> round.answer("dee", "kelp", ANSWER_ACCEPT));
    client
        .runs()
        .publishRun(PublishRunRequest.newBuilder().setName(round.name.run(1).toString()).build());
    assertThat(
            Jobs.assertRefused(
                Status.Code.FAILED_PRECONDITION, () -> round.answer("ana", "kelp", ANSWER_ACCEPT)))
        .hasMessageContaining("asks for no answers");
  }
}
