package dev.cutoff.system.rounds;

import static dev.cutoff.v1.MarketServiceGrpc.getDeleteApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getImportMarketMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getRestoreEntryMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateApplicantMethod;
import static dev.cutoff.v1.OfferServiceGrpc.getAnswerOfferMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getDeleteRoundMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getUpdateRoundMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.protobuf.TextFormat;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.v1.AccessRecord;
import dev.cutoff.v1.ListAccessRecordsRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RoundChange;
import dev.cutoff.v1.WatchChangesRequest;
import dev.cutoff.v1.WatchChangesResponse;
import io.grpc.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The feeds of changes, on two replicas. */
class FeedIT {
  private static final String UNIVERSITY = "universities/local";
  private static Cluster cluster;
  private static Site site;
  private static CutoffClient first;
  private static CutoffClient second;

  @BeforeAll
  static void start() {
    cluster = new Cluster();
    site = cluster.intake();
    first = site.coordinator();
    second = cluster.intake().member(Role.ROLE_READER, "finance");
    cluster.startSolvers();
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
    cluster.close();
  }

  private static List<String> kinds(List<RoundChange> changes) {
    return changes.stream()
        .map(
            change ->
                Words.lower(change.getKind()).replace("round_change_kind_", "")
                    + change.getResource().substring(change.getRound().length()))
        .toList();
  }

  @Test
  void eachChangeComesOnceWithItsKindAndAnEditThatChangesNothingIsNone() {
    SmallRound round = SmallRound.create(site, first, "");
    MarketPart whole = round.export();
    for (int twice = 0; twice < 2; twice++) {
      round.call(
          getImportMarketMethod(),
          "parent: '$R' part { " + TextFormat.printer().printToString(whole) + " }");
    }
    for (int twice = 0; twice < 2; twice++) {
      round.set("display_name: 'Summer'");
      round
          .asApplicant("dee")
          .call(
              getUpdateApplicantMethod(),
              "applicant { name: '$R/applicants/dee' statement: 'Hush' }");
      round.merge("applicants { id: 'eli' score: '0' }");
    }
    round.call(getDeleteApplicantMethod(), "name: '$R/applicants/eli'");
    round.call(getRestoreEntryMethod(), "name: '$R/applicants/eli'");
    String run = round.run("").getName();
    for (int twice = 0; twice < 2; twice++) {
      round.call(
          getPublishRunMethod(),
          "name: '"
              + run
              + "' offers { silence: ANSWER_HOLD answer_deadline { seconds: 9999999999 } }");
      round
          .asApplicant("ana")
          .call(
              getAnswerOfferMethod(),
              "name: '$R/offers/ana' project: 'coral' answer: ANSWER_ACCEPT");
    }

    List<RoundChange> changes = Jobs.changes(second, round.name(), "");
    assertThat(kinds(changes))
        .containsExactly(
            "round_created",
            "market_imported",
            "round_updated",
            "entry_updated/applicants/dee",
            "market_imported",
            "entry_withdrawn/applicants/eli",
            "entry_restored/applicants/eli",
            "run_started/runs/1",
            "run_succeeded/runs/1",
            "run_published/runs/1",
            "offer_answered/offers/ana");
    assertThat(changes.toString()).doesNotContain("Hush", "coral");
    for (int seen = 1; seen <= changes.size(); seen++) {
      assertThat(Jobs.changes(first, round.name(), changes.get(seen - 1).getCursor()))
          .isEqualTo(changes.subList(seen, changes.size()));
    }
  }

  @Test
  void readersWhoHopBetweenReplicasWhileRoundsAreWrittenSeeOneOrder() {
    List<SmallRound> rounds =
        Stream.generate(() -> SmallRound.create(site, first, "")).limit(6).toList();
    CompletableFuture<Void> writing =
        CompletableFuture.allOf(
            rounds.stream()
                .map(
                    round ->
                        CompletableFuture.runAsync(
                            () ->
                                IntStream.range(0, 25)
                                    .forEach(count -> round.set("display_name: '" + count + "'")),
                            task -> new Thread(task).start()))
                .toArray(CompletableFuture<?>[]::new));
    CompletableFuture<List<RoundChange>> other =
        CompletableFuture.supplyAsync(() -> hop(writing, 2), task -> new Thread(task).start());

    List<RoundChange> seen = hop(writing, 1);

    assertThat(seen)
        .isEqualTo(other.join())
        .isEqualTo(Jobs.changes(first, UNIVERSITY, ""))
        .isEqualTo(Jobs.changes(second, UNIVERSITY, ""));
    for (SmallRound round : rounds) {
      assertThat(seen)
          .filteredOn(change -> change.getRound().equals(round.name().toString()))
          .extracting(RoundChange::getRevision)
          .isEqualTo(LongStream.rangeClosed(1, 27).boxed().toList());
    }
  }

  /** Each time, it keeps only some of what it was sent. */
  private static List<RoundChange> hop(CompletableFuture<Void> writing, long seed) {
    Random random = new Random(seed);
    List<RoundChange> seen = new ArrayList<>();
    while (true) {
      boolean isLast = writing.isDone();
      List<RoundChange> more =
          Jobs.changes(
              random.nextBoolean() ? first : second,
              UNIVERSITY,
              seen.isEmpty() ? "" : seen.get(seen.size() - 1).getCursor());
      seen.addAll(isLast ? more : more.subList(0, random.nextInt(more.size() + 1)));
      if (isLast) {
        writing.join();
        return seen;
      }
    }
  }

  @Test
  void anErasureIsToldOnceEvenIfTheNameIsUsedAgain() {
    SmallRound round = SmallRound.create(site, first, "");
    String ofRound = Iterables.getLast(Jobs.changes(second, round.name(), "")).getCursor();
    String ofAll = Iterables.getLast(Jobs.changes(second, UNIVERSITY, "")).getCursor();
    Iterator<WatchChangesResponse> live =
        second
            .rounds()
            .watchChanges(
                WatchChangesRequest.newBuilder()
                    .setParent(round.name().toString())
                    .setFromNow(true)
                    .build());
    assertThat(live.next().getChangesList()).isEmpty();
    round.call(getDeleteRoundMethod(), "name: '$R'");
    first.openRound(round.name().round());
    SmallRound.create(site, first, "").call(getDeleteRoundMethod(), "name: '$R'");

    assertThat(kinds(Streams.stream(live).flatMap(next -> next.getChangesList().stream()).toList()))
        .containsExactly("round_erased");
    assertThat(kinds(Jobs.changes(second, round.name(), ofRound))).containsExactly("round_erased");
    assertThat(kinds(Jobs.changes(second, round.name(), ""))).containsExactly("round_created");
    assertThat(kinds(Jobs.changes(second, UNIVERSITY, ofAll)))
        .containsExactly("round_erased", "round_created", "round_erased");
  }

  @Test
  void aCursorFitsOnlyItsOwnFeedAndItsOwnLog() {
    SmallRound round = SmallRound.create(site, first, "");
    String ofRound = Jobs.changes(second, round.name(), "").get(0).getCursor();
    String ofAll = Jobs.changes(second, UNIVERSITY, "").get(0).getCursor();

    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT, () -> Jobs.changes(second, UNIVERSITY, ofRound));
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> Jobs.changes(second, round.name(), ofRound + "00"));
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION,
        () -> Jobs.changes(second, UNIVERSITY, ofAll.replaceFirst("(\\w+\\.\\d+\\.)", "$11")));
  }

  @Test
  void aRoundWarnsAndIsThenErasedOnItsDateUnlessThatIsTakenBack() {
    SmallRound kept = SmallRound.create(site, first, "");
    SmallRound doomed = SmallRound.create(site, first, "");
    assertThat(
            kept.refusal(
                Status.Code.INVALID_ARGUMENT,
                getUpdateRoundMethod(),
                "round { name: '$R' erase_time {} }"))
        .contains("has passed");
    Iterator<WatchChangesResponse> live =
        second
            .rounds()
            .watchChanges(
                WatchChangesRequest.newBuilder()
                    .setParent(doomed.name().toString())
                    .setFromNow(true)
                    .build());
    live.next();
    String soon = "erase_time { seconds: " + Instant.now().plusSeconds(8).getEpochSecond() + " }";
    kept.set(soon);
    doomed.set(soon);
    kept.call(getUpdateRoundMethod(), "round { name: '$R' } update_mask { paths: 'erase_time' }");

    assertThat(kinds(Streams.stream(live).flatMap(next -> next.getChangesList().stream()).toList()))
        .containsExactly("round_updated", "erasure_near", "round_erased");
    Jobs.assertRefused(Status.Code.NOT_FOUND, doomed::get);
    assertThat(kept.get().hasEraseTime()).isFalse();
    assertThat(
            first
                .access()
                .listAccessRecords(
                    ListAccessRecordsRequest.newBuilder().setParent(UNIVERSITY).build())
                .getRecordsList())
        .filteredOn(record -> record.getResource().equals(doomed.name().toString()))
        .singleElement()
        .returns(false, AccessRecord::hasActor);
  }
}
