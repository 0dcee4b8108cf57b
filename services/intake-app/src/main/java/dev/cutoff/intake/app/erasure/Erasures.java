package dev.cutoff.intake.app.erasure;

import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.AccessNoted;
import dev.cutoff.events.v1.ErasureWarned;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundErased;
import dev.cutoff.events.v1.UniversityErased;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Requests;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.AccessLog;
import dev.cutoff.round.fold.Erasure;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Agenda;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.DeleteUniversityRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.University;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Erases rounds and universities. */
@Singleton
public record Erasures(Journal journal, View view, AccessRecords records, Clock clock) {
  private static final Logger LOG = LoggerFactory.getLogger(Erasures.class);

  public Empty round(Caller caller, DeleteRoundRequest request) {
    RoundName name = RoundName.parse("name", request.getName());
    Access.requireCoordinator(caller, name);
    StreamKey stream = StreamKey.of(name);
    if (new RoundState(view.current(stream), stream)
        .verdictOfRequest(caller, request.getRequestId())
        .isEmpty()) {
      note(caller, journal.readOwnWrites(name));
    }
    erase(caller, stream, RoundErased.getDefaultInstance(), request);
    return Empty.getDefaultInstance();
  }

  /**
   * Warns of the dates that are near, and erases the rounds whose date has come. Any replica may.
   */
  public void whatIsDue() {
    for (RoundName name :
        Erasure.dueBy(view.state(), clock.instant().plus(Agenda.ERASURE_NOTICE))) {
      if (journal.find(view.state(), name).filter(Erasures::needsAttention).isPresent()) {
        Errors.unless(
            Status.Code.ABORTED,
            () ->
                journal
                    .find(view.current(StreamKey.of(name)), name)
                    .filter(Erasures::needsAttention)
                    .map(this::attendTo));
      }
    }
  }

  private static boolean needsAttention(RoundView round) {
    Agenda agenda = round.agenda(Role.ROLE_COORDINATOR);
    return agenda
        .nearErasure()
        .filter(time -> !round.record().hasWarnedOf() || agenda.hasPassed(time))
        .isPresent();
  }

  private Verdict attendTo(RoundView round) {
    StreamKey stream = StreamKey.of(round.name());
    Timestamp due = round.settings().getEraseTime();
    if (!round.record().hasWarnedOf()) {
      LOG.warn("{} will be erased on {}", round.name(), Protos.instant(due));
      return journal.append(
          Journal.CUTOFF,
          stream,
          Event.newBuilder().setErasureWarned(ErasureWarned.newBuilder().setEraseTime(due)),
          Empty.getDefaultInstance());
    }
    note(Journal.CUTOFF, round);
    long asOf = round.record().getSettingsRevision();
    return erase(
        Journal.CUTOFF,
        stream,
        RoundErased.newBuilder().setSettingsRevision(asOf).build(),
        Requests.of("due " + asOf, Empty.getDefaultInstance()));
  }

  /** It can be repeated from any point, since the university itself goes last. */
  public Empty university(Caller caller, DeleteUniversityRequest request) {
    Access.requireOperator(caller);
    String id = RoundName.parseUniversity("name", request.getName());
    State state = view.current();
    if (new RoundState(state, StreamKey.UNIVERSITIES)
        .verdictOfRequest(caller, request.getRequestId())
        .isEmpty()) {
      University university =
          Universities.find(state, id)
              .orElseThrow(
                  () ->
                      new Refusal(
                          Code.NOT_FOUND,
                          "There is no university "
                              + Words.quote(id)
                              + ". It has been erased, or has another id."));
      if (!university.getClosed()) {
        throw Refusal.notNow(
            "The university "
                + Words.quote(id)
                + " is open. Close it first, so that nobody is still at work in it.");
      }
      // What is left of a round that was erased earlier says who did that.
      AccessLog.list(state, id, "", Integer.MAX_VALUE).values().stream()
          .map(AccessNoted::getRecord)
          .filter(record -> record.getAction() == AccessAction.ACCESS_ACTION_ROUND_ERASED)
          .map(record -> StreamKey.of(RoundName.parse("resource", record.getResource())))
          .distinct()
          .forEach(stream -> erase(caller, stream));
      // A call that was admitted just before it closed may still add one.
      for (List<String> rounds = roundsOf(id); !rounds.isEmpty(); rounds = roundsOf(id)) {
        rounds.forEach(round -> erase(caller, StreamKey.of(new RoundName(id, round))));
      }
      erase(caller, StreamKey.ofUniversity(id));
    }
    journal.append(
        caller,
        StreamKey.UNIVERSITIES,
        Event.newBuilder().setUniversityErased(UniversityErased.newBuilder().setUniversity(id)),
        request);
    LOG.info("{} erased the university {}", caller.getSubject(), id);
    return Empty.getDefaultInstance();
  }

  private List<String> roundsOf(String university) {
    return RoundState.roundIds(view.current(), university, "", Integer.MAX_VALUE);
  }

  private void note(Caller caller, RoundView round) {
    long first = round.record().getFirstRevision();
    records.note(
        caller,
        AccessNoted.newBuilder()
            .setUniversity(round.name().university())
            .setRecord(AccessRecords.of(AccessAction.ACCESS_ACTION_ROUND_ERASED, round.name()))
            .setRoundFrom(first - 1),
        Long.toString(first));
  }

  private void erase(Caller caller, StreamKey stream) {
    erase(caller, stream, RoundErased.getDefaultInstance(), Empty.getDefaultInstance());
  }

  private Verdict erase(Caller caller, StreamKey stream, RoundErased erased, Message request) {
    return journal.append(caller, stream, Event.newBuilder().setRoundErased(erased), request);
  }
}
