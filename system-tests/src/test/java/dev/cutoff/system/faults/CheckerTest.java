package dev.cutoff.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.system.faults.History.Action;
import dev.cutoff.system.faults.History.Blow;
import dev.cutoff.system.faults.History.Cache;
import dev.cutoff.system.faults.History.Fact;
import dev.cutoff.system.faults.History.Item;
import dev.cutoff.system.faults.History.Listing;
import dev.cutoff.system.faults.History.Read;
import dev.cutoff.system.faults.History.RunSeen;
import dev.cutoff.system.faults.History.Span;
import dev.cutoff.system.faults.History.Write;
import dev.cutoff.system.faults.Violation.Kind;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.RunState;
import io.grpc.Status;
import io.grpc.Status.Code;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test plants one fault in a sound history. Calls take the times that their numbers say. */
class CheckerTest {
  private static final Item CREATED = item("create");
  private static final Item KEPT = item("kept");
  private static final Item STARTED = new Item("start", 1, false);
  private static final Item ENDED = new Item("", 1, true);
  private static final String RIGHT = "[kept] goal";

  private final List<Fact> facts =
      new ArrayList<>(
          List.of(
              write(10, Action.CREATE, "create", "", Code.OK),
              write(20, Action.ADD_IF, "kept", "etag", Code.OK),
              write(30, Action.ADD_IF, "refused", "etag", Code.ABORTED),
              write(40, Action.ADD, "unanswered", "", Code.UNAVAILABLE),
              write(50, Action.START, "start", "goal", Code.OK),
              seen(60, RunState.RUN_STATE_FUNDING, ""),
              seen(80, RunState.RUN_STATE_SUCCEEDED, RIGHT),
              closing(CREATED, KEPT, STARTED, ENDED),
              new Cache(new Node("intake", 1), "same", "same")));

  @ParameterizedTest
  @CsvSource({
    "OK, ABORTED, coral, ANSWER_ACCEPT,",
    "FAILED_PRECONDITION, OK, kelp, ANSWER_UNSPECIFIED,",
    "OK, ABORTED, coral, ANSWER_UNSPECIFIED, LOST_WRITE",
    "FAILED_PRECONDITION, OK, kelp, ANSWER_ACCEPT, REFUSED_WRITE_APPLIED",
    "OK, OK, kelp, ANSWER_ACCEPT, WRONG_ANSWER",
    "FAILED_PRECONDITION, ABORTED, coral, ANSWER_UNSPECIFIED, WRONG_ANSWER"
  })
  void anAnswerThatCrossesAPassCountsAsItsCallerWasTold(
      Code acceptance, Code publication, String project, Answer answer, Kind found) {
    facts.add(new History.Crossing("offers-1", acceptance, publication, project, answer));
    assertFinds(Stream.ofNullable(found).toArray(Kind[]::new));
  }

  @Test
  void lostMailIsFoundAndARepeatNeedsAFault() {
    facts.add(new History.Post(List.of("ana", "ben"), List.of("ana", "ana")));
    facts.add(kill(1, "milp"));
    assertFinds(Kind.LOST_MAIL, Kind.UNASKED_MAIL);
    facts.add(kill(2, "mailer"));
    assertFinds(Kind.LOST_MAIL);
  }

  @Test
  void aSoundHistoryPassesAndSurvivesItsFile(@TempDir Path folder) throws IOException {
    assertFinds();
    facts.add(kill(1, "milp"));
    Recorder recorder = new Recorder(folder.resolve("history"));
    facts.forEach(recorder::add);
    assertThat(History.read(folder.resolve("history")).facts()).isEqualTo(facts);
  }

  @Test
  void anUnansweredWriteMayCountLongAfterButThenStays() {
    closeWith(CREATED, KEPT, STARTED, ENDED, item("unanswered"));
    assertFinds();
    facts.add(changes(110, CREATED, KEPT, STARTED, ENDED));
    assertFinds(Kind.STALE_READ);
  }

  @Test
  void aLostWrite() {
    facts.add(write(90, Action.ADD, "lost", "", Code.OK));
    assertFinds(Kind.LOST_WRITE);
  }

  @Test
  void aWriteThatIsListedButNotInTheMarket() {
    facts.add(new Read(1, at(110), Listing.APPLICANTS, true, Code.OK, List.of()));
    assertFinds(Kind.LOST_WRITE);
  }

  @Test
  void aLostRoundUnlessItWasErased() {
    facts.add(new Read(1, at(120), Listing.CHANGES, true, Code.NOT_FOUND, List.of()));
    assertFinds(Kind.LOST_WRITE);
    facts.add(write(110, Action.ERASE, "erase", "", Code.OK));
    assertFinds();
  }

  @Test
  void aLostErasure() {
    facts.add(write(90, Action.ERASE, "erase", "", Code.OK));
    assertFinds(Kind.LOST_WRITE);
  }

  @Test
  void aRefusedWriteThatCounts() {
    closeWith(CREATED, KEPT, STARTED, ENDED, item("late"));
    facts.add(write(90, Action.ADD_IF, "late", "other", Code.ABORTED));
    assertFinds(Kind.REFUSED_WRITE_APPLIED);
  }

  @Test
  void twoWritesAgainstOneEtag() {
    closeWith(CREATED, KEPT, STARTED, ENDED, item("late"));
    facts.add(write(90, Action.ADD_IF, "late", "etag", Code.OK));
    assertFinds(Kind.REFUSED_WRITE_APPLIED);
  }

  @Test
  void aWriteThatCountsTwiceOrThatNobodyMade() {
    closeWith(CREATED, KEPT, STARTED, ENDED, item("unanswered"), item("unanswered"));
    assertFinds(Kind.UNASKED_WRITE);
    closeWith(CREATED, KEPT, STARTED, ENDED, item("stranger"));
    assertFinds(Kind.UNASKED_WRITE);
  }

  @Test
  void aStaleReadUnlessItOverlapsTheWrite() {
    facts.add(changes(21, CREATED));
    assertFinds();
    facts.add(changes(25, CREATED));
    assertFinds(Kind.STALE_READ);
  }

  @Test
  void aRunThatGoesBack() {
    facts.add(seen(70, RunState.RUN_STATE_MATCHING, ""));
    assertFinds(Kind.STALE_READ);
  }

  @Test
  void twoOrders() {
    facts.add(changes(25, KEPT, CREATED));
    assertFinds(Kind.WRONG_ORDER);
  }

  @Test
  void anOrderAgainstTheClock() {
    closeWith(KEPT, CREATED, STARTED, ENDED);
    assertFinds(Kind.WRONG_ORDER);
  }

  @Test
  void anErrorWithoutCause() {
    facts.add(write(90, Action.ADD, "late", "", Code.INTERNAL));
    assertFinds(Kind.WRONG_ANSWER);
  }

  @Test
  void aRunThatNeverEnds() {
    endWith(RunState.RUN_STATE_FUNDING, "");
    closeWith(CREATED, KEPT, STARTED);
    assertFinds(Kind.RUN_NEVER_ENDED);
  }

  @Test
  void aRunThatEndsTwice() {
    closeWith(CREATED, KEPT, STARTED, ENDED, ENDED);
    assertFinds(Kind.RUN_ENDED_TWICE);
  }

  @Test
  void aRunThatChangesItsEnd() {
    facts.add(write(85, Action.CANCEL, "cancel", "1", Code.UNAVAILABLE));
    facts.add(seen(90, RunState.RUN_STATE_CANCELLED, ""));
    assertFinds(Kind.RUN_ENDED_TWICE);
  }

  @Test
  void theOutcomeOfAnotherMarket() {
    endWith(RunState.RUN_STATE_SUCCEEDED, "[] goal");
    assertFinds(Kind.WRONG_OUTCOME);
  }

  @Test
  void aCancellationThatNobodyAskedForOrThatIsIgnored() {
    endWith(RunState.RUN_STATE_CANCELLED, "");
    assertFinds(Kind.WRONG_OUTCOME);
    facts.add(write(70, Action.CANCEL, "cancel", "1", Code.OK));
    closeWith(CREATED, KEPT, STARTED, new Item("cancel", 1, true));
    assertFinds();
    endWith(RunState.RUN_STATE_SUCCEEDED, RIGHT);
    assertFinds(Kind.WRONG_OUTCOME);
  }

  @Test
  void onlyThreeKillsOfOneStageDuringTheRunExcuseItsFailure() {
    endWith(RunState.RUN_STATE_FAILED, "");
    facts.addAll(List.of(kill(40, "milp"), kill(55, "milp"), kill(60, "milp"), kill(90, "milp")));
    facts.addAll(
        List.of(kill(55, "broker"), kill(60, "broker"), kill(65, "broker"), kill(65, "funding")));
    facts.add(new Blow(Fault.Kind.PAUSE, new Node("milp", 1), at(65)));
    assertFinds(Kind.HEALTHY_RUN_FAILED);
    facts.add(kill(70, "milp"));
    assertFinds();
  }

  @Test
  void aCacheThatDiffersFromTheReplay() {
    facts.add(new Cache(new Node("matcher", 2), "one", "other"));
    assertFinds(Kind.REPLICA_DIFFERS);
  }

  private void assertFinds(Kind... kinds) {
    assertThat(Checker.check(new History(facts), (round, marks, goal) -> marks + " " + goal))
        .extracting(Violation::kind)
        .containsExactly(kinds);
  }

  private void closeWith(Item... items) {
    facts.replaceAll(fact -> fact instanceof Read read && read.closing() ? closing(items) : fact);
  }

  private void endWith(RunState state, String outcome) {
    facts.replaceAll(
        fact -> fact instanceof RunSeen run && run.ended() ? seen(80, state, outcome) : fact);
  }

  private static Span at(int time) {
    return new Span(time, time + 2);
  }

  private static Item item(String mark) {
    return new Item(mark, 0, false);
  }

  private static Write write(int time, Action action, String mark, String argument, Code answer) {
    return new Write(1, at(time), action, mark, argument, answer);
  }

  private static Read changes(int time, Item... items) {
    return new Read(1, at(time), Listing.CHANGES, false, Code.OK, List.of(items));
  }

  private static Read closing(Item... items) {
    return new Read(1, at(100), Listing.CHANGES, true, Code.OK, List.of(items));
  }

  private static RunSeen seen(int time, RunState state, String outcome) {
    return new RunSeen(1, at(time), 1, state, "", outcome);
  }

  private static Blow kill(int time, String service) {
    return new Blow(Fault.Kind.KILL, new Node(service, 1), at(time));
  }

  @Test
  void aFeedMustHaveEachChangeOnceAndInOneOrder() {
    String round = Markets.name(0).toString();
    History.Fed made = new History.Fed(round, 1, "write-1");
    History.Fed other = new History.Fed("another", 1, "write-2");
    History.Span span = new History.Span(0, 1);
    List<History.Fact> base =
        List.of(
            new History.Write(0, span, History.Action.CREATE, "write-1", "", Status.Code.OK),
            new History.Read(
                0,
                new History.Span(2, 3),
                History.Listing.CHANGES,
                true,
                Status.Code.OK,
                List.of(new History.Item("write-1", 0, false))),
            new History.Feed(false, List.of(made, other)));
    Function<List<History.Fed>, List<Kind>> judge =
        live ->
            Checker.check(
                    new History(base).plus(List.of(new History.Feed(true, live))),
                    (index, marks, goal) -> "")
                .stream()
                .map(Violation::kind)
                .toList();

    assertThat(judge.apply(List.of(made, other))).isEmpty();
    assertThat(judge.apply(List.of(made, other, other))).containsExactly(Kind.FEED_REPEAT);
    assertThat(judge.apply(List.of(other, made))).containsExactly(Kind.FEED_DIFFERS);
    assertThat(judge.apply(List.of(other))).containsExactly(Kind.FEED_GAP, Kind.FEED_DIFFERS);
  }
}
