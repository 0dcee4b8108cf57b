package dev.cutoff.round.fold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Chunk;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.FundingFound;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.events.v1.MatchingFound;
import dev.cutoff.events.v1.MatchingResult;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.events.v1.RoundCreated;
import dev.cutoff.events.v1.RoundErased;
import dev.cutoff.events.v1.RunCancelled;
import dev.cutoff.events.v1.RunFailed;
import dev.cutoff.events.v1.RunRequested;
import dev.cutoff.events.v1.SearchFinished;
import dev.cutoff.round.log.Formats;
import dev.cutoff.round.log.NewerFormat;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Goal;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FoldTest {
  private final Replica replica = Replica.withRound();

  @Test
  void keysAndPartitionsNeverChange() {
    assertThat(Replica.STREAM.hex()).isEqualTo("110f3661aba472308609f6514ab9ee9e");
    assertThat(Replica.STREAM.partition(12)).isEqualTo(9);
  }

  @Test
  void ofTwoEditsOfOneVersionTheSecondIsStale() {
    String etag = Long.toString(replica.fold(project("p", 1, "")).getRevision());
    assertThat(replica.code(project("p", 2, etag))).isEqualTo(Code.OK);
    assertThat(replica.code(project("p", 3, etag))).isEqualTo(Code.ABORTED);
    assertThat(replica.code(project("p", 4, ""))).isEqualTo(Code.ALREADY_EXISTS);
    assertThat(replica.market().getProjects(0).getCapacity()).isEqualTo(2);
  }

  @Test
  void aRetriedRequestTakesEffectOnceAndQueuesNoSecondJob() {
    Verdict first = replica.fold(run(Goal.GOAL_CUTOFF).setRequestId("r"));
    assertThat(first.getStageDue()).isEqualTo(RunState.RUN_STATE_MATCHING);
    assertThat(replica.fold(run(Goal.GOAL_CUTOFF).setRequestId("r")))
        .isEqualTo(first.toBuilder().clearStageDue().build());
    assertThat(
            replica.code(
                run(Goal.GOAL_LARGEST)
                    .setRequestId("r")
                    .setRequestDigest(ByteString.copyFromUtf8("other"))))
        .isEqualTo(Code.INVALID_ARGUMENT);
    assertThat(replica.round().round().orElseThrow().getRuns()).isEqualTo(1);
  }

  @Test
  void aRunSeesTheMarketAsItStood() {
    replica.fold(project("p", 1, ""));
    replica.fold(project("q", 1, ""));
    MarketPart before = replica.market();
    replica.fold(run(Goal.GOAL_CUTOFF));
    replica.fold(
        Event.newBuilder()
            .setEntryDeleted(
                EntryDeleted.newBuilder().setKind(EntryKind.ENTRY_KIND_PROJECT).setId("p")));
    replica.fold(project("a", 1, ""));
    assertThat(replica.market().getProjectsList())
        .extracting(Project::getId)
        .containsExactly("q", "a");
    replica.fold(Event.newBuilder().setMarketImported(MarketImported.getDefaultInstance()));
    assertThat(replica.market()).isEqualTo(MarketPart.getDefaultInstance());
    assertThat(replica.round().market(replica.round().run(1).orElseThrow().getFrozen()).read())
        .isEqualTo(before);
  }

  @Test
  void anImportWithAMissingChunkChangesNothing() {
    ByteString whole =
        Event.newBuilder()
            .setMarketImported(
                MarketImported.newBuilder()
                    .setMarket(
                        MarketPart.newBuilder().addProjects(Project.newBuilder().setId("p"))))
            .build()
            .toByteString();
    Payload firstHalf = replica.attach(whole.substring(0, 4));
    assertThat(
            replica.code(
                Event.newBuilder()
                    .setOversize(
                        firstHalf.toBuilder().setChunks(2).setDigest(Payloads.digest(whole)))))
        .isEqualTo(Code.UNAVAILABLE);
    assertThat(replica.market().getProjectsList()).isEmpty();
    assertThat(replica.code(Event.newBuilder().setOversize(replica.attach(whole))))
        .isEqualTo(Code.OK);
    assertThat(replica.market().getProjectsList()).hasSize(1);
  }

  @Test
  void onlyTheFirstSearchResultCanBeFunded() {
    replica.fold(run(Goal.GOAL_LARGEST));
    replica.fold(matched(1));
    assertThat(replica.code(searched(1, "first"))).isEqualTo(Code.OK);
    assertThat(replica.code(searched(1, "retry"))).isEqualTo(Code.FAILED_PRECONDITION);
    assertThat(replica.code(funded(1, "retry"))).isEqualTo(Code.FAILED_PRECONDITION);
    assertThat(replica.code(funded(1, "first"))).isEqualTo(Code.OK);
    assertThat(replica.round().run(1).orElseThrow().getRun().getState())
        .isEqualTo(RunState.RUN_STATE_SUCCEEDED);
  }

  @Test
  void anUndecodableRecordIsPassedOverButANewerFormatStopsTheFold() {
    assertThat(replica.fold(RecordKey.next(Replica.STREAM), new byte[] {-1, -1, -1}).getCode())
        .isEqualTo(Code.DATA_LOSS.getNumber());
    assertThat(replica.code(project("p", 1, ""))).isEqualTo(Code.OK);
    byte[] newer = Event.newBuilder().setFormat(Formats.NEWEST + 1).build().toByteArray();
    assertThatThrownBy(() -> replica.fold(RecordKey.next(Replica.STREAM), newer))
        .isInstanceOf(NewerFormat.class)
        .hasMessageContaining("Upgrade");
  }

  @Test
  void erasureForgetsTheRoundAndBuriesEvenWhatItsWorkersSendIntoItsSuccessor() {
    replica.fold(project("secret", 1, ""));
    replica.fold(run(Goal.GOAL_CUTOFF));
    Event.Builder lateChunk =
        replica
            .about(1)
            .setChunk(
                Chunk.newBuilder().setPayloadId("late").setData(ByteString.copyFromUtf8("secret")));
    List<RecordKey> doomed = new ArrayList<>(replica.log.keySet());
    replica.fold(Event.newBuilder().setRoundErased(RoundErased.getDefaultInstance()));
    replica.fold(
        Event.newBuilder()
            .setRoundCreated(RoundCreated.newBuilder().setName(Replica.ROUND.toString())));
    replica.fold(run(Goal.GOAL_CUTOFF));
    assertThat(replica.code(lateChunk)).isEqualTo(Code.NOT_FOUND);
    doomed.add(com.google.common.collect.Iterables.getLast(replica.log.keySet()));
    assertThat(Erasure.unburied(replica, 100)).containsExactlyInAnyOrderElementsOf(doomed);
    assertThat(replica.contents)
        .allSatisfy(
            (key, value) -> assertThat(key + value.toStringUtf8()).doesNotContain("secret"));
  }

  @Test
  void callersHaveTheirOwnRequestIdsAndEditsDoNotInflateTheMarket() {
    String etag =
        Long.toString(
            replica
                .fold(
                    project("p", 1, "")
                        .setRequestId("1")
                        .setActor(Caller.newBuilder().setSubject("ana")))
                .getRevision());
    long bytes = replica.round().round().orElseThrow().getMarketBytes();
    replica.fold(
        project("p", 2, etag).setRequestId("1").setActor(Caller.newBuilder().setSubject("bo")));
    assertThat(replica.market().getProjects(0).getCapacity()).isEqualTo(2);
    assertThat(replica.round().round().orElseThrow().getMarketBytes()).isEqualTo(bytes);
  }

  @Test
  void inAnyOrderOfEventsARunEndsOnceAndReplayAgrees() {
    Random random = new Random(1);
    Map<Integer, Run> ended = new HashMap<>();
    for (int step = 0; step < 3000; step++) {
      int run = 1 + random.nextInt(1 + replica.round().round().orElseThrow().getRuns());
      replica.fold(
          switch (random.nextInt(14)) {
            case 0 -> run(step % 2 == 0 ? Goal.GOAL_CUTOFF : Goal.GOAL_STRONG);
            case 1, 2, 3 -> matched(run);
            case 4, 5 -> searched(run, "s" + random.nextInt(2));
            case 6, 7, 8, 9 -> funded(run, List.of("m", "s0", "s1").get(random.nextInt(3)));
            case 10 ->
                replica
                    .about(run)
                    .setRunFailed(
                        RunFailed.newBuilder()
                            .setRun(run)
                            .setStage(RunState.forNumber(1 + random.nextInt(3))));
            case 11 ->
                Event.newBuilder()
                    .setRunCancelled(
                        RunCancelled.newBuilder().setRun(run).setKeepBest(random.nextBoolean()));
            default -> project("p" + random.nextInt(50), step, "");
          });
      replica
          .round()
          .run(run)
          .map(RunRecord::getRun)
          .filter(now -> ended.containsKey(run) || RunMessages.hasEnded(now))
          .ifPresent(now -> assertThat(ended.computeIfAbsent(run, first -> now)).isEqualTo(now));
    }
    assertThat(ended.values())
        .extracting(Run::getState)
        .contains(
            RunState.RUN_STATE_SUCCEEDED, RunState.RUN_STATE_FAILED, RunState.RUN_STATE_CANCELLED);
    Replica replayed = new Replica();
    replica.log.forEach(
        (key, value) -> {
          replayed.fold(key, value);
          replayed.fold(key, value);
        });
    assertThat(replayed.contents).isEqualTo(replica.contents);
  }

  private static Event.Builder project(String id, int capacity, String etag) {
    return Event.newBuilder()
        .setEntrySaved(
            EntrySaved.newBuilder()
                .setEtag(etag)
                .setEntry(
                    Entry.newBuilder()
                        .setProject(Project.newBuilder().setId(id).setCapacity(capacity))));
  }

  private static Event.Builder run(Goal goal) {
    return Event.newBuilder()
        .setRunRequested(
            RunRequested.newBuilder().setOptions(RunOptions.newBuilder().setGoal(goal)));
  }

  private Event.Builder matched(int run) {
    return replica
        .about(run)
        .setMatchingFound(
            MatchingFound.newBuilder()
                .setRun(run)
                .setMarket(replica.attach(ByteString.EMPTY))
                .setResult(result("m")));
  }

  private Event.Builder searched(int run, String matching) {
    return replica
        .about(run)
        .setSearchFinished(SearchFinished.newBuilder().setRun(run).setResult(result(matching)));
  }

  private Event.Builder funded(int run, String matching) {
    return replica
        .about(run)
        .setFundingFound(
            FundingFound.newBuilder()
                .setRun(run)
                .setMatchingDigest(Payloads.digest(ByteString.copyFromUtf8(matching)))
                .setFunding(replica.attach(ByteString.EMPTY)));
  }

  private MatchingResult.Builder result(String matching) {
    return MatchingResult.newBuilder()
        .setMatching(replica.attach(ByteString.copyFromUtf8(matching)));
  }
}
