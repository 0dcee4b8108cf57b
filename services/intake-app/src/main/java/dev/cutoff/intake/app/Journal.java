package dev.cutoff.intake.app;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RuleApplied;
import dev.cutoff.platform.Calls;
import dev.cutoff.platform.Disk;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.Decider;
import dev.cutoff.round.command.Decision;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Results;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Intake's way to the log. A write appends its event, waits for this replica's view to pass it, and
 * answers with the fold's verdict. A read first waits for the view to reach the log's end.
 */
@Singleton
public final class Journal {
  private static final int LONGEST_REQUEST_ID = 128;
  private static final int MOST_TRIES = 20;

  /**
   * What ends access, frees room or goes with reading must be possible on a disk that is nearly
   * full.
   */
  private static final Set<Event.ChangeCase> NEVER_REFUSED =
      EnumSet.of(
          Event.ChangeCase.ROUND_ERASED,
          Event.ChangeCase.ERASURE_WARNED,
          Event.ChangeCase.RUN_CANCELLED,
          Event.ChangeCase.ACCESS_NOTED,
          Event.ChangeCase.FEED_EXTENDED);

  /** The actor of what no caller asks for. */
  public static final Caller CUTOFF =
      Caller.newBuilder().setRole(Role.ROLE_SERVICE).setSubject("intake").build();

  private final EventLog log;
  private final View view;

  private final Clock clock;
  private final Results results;
  private final Quotas quotas;
  private final Disk disk;

  /** What came of a command. If it changed nothing, the verdict has only the market as it was. */
  public record Done(Verdict verdict, ImportMarketResponse report) {}

  Journal(EventLog log, View view, Clock clock, SolvedRuns results, Quotas quotas, Disk disk) {
    this.disk = disk;
    this.log = log;
    this.view = view;
    this.clock = clock;
    this.results = results;
    this.quotas = quotas;
  }

  public Optional<RoundView> find(State state, RoundName name) {
    return RoundView.find(state, name, clock.instant(), results);
  }

  public RoundView in(State state, RoundName name) {
    return find(state, name)
        .orElseThrow(
            () ->
                Errors.of(
                    Status.Code.NOT_FOUND,
                    "There is no round "
                        + Words.quote(name.round())
                        + ". Check its id, or create it."));
  }

  /** The round with every write that any replica has acknowledged. */
  public RoundView read(RoundName name) {
    return in(view.current(StreamKey.of(name)), name);
  }

  /** The same, for its coordinator alone. */
  public RoundView readAsCoordinator(Caller caller, RoundName name) {
    Access.requireCoordinator(caller, name);
    return read(name);
  }

  /** The same, for a coordinator or a reader. */
  public RoundView readAsReader(Caller caller, RoundName name) {
    Access.requireReader(caller, name);
    return read(name);
  }

  /** The same, for a caller of any role who has a part in the round. */
  public RoundView readAsMember(Caller caller, RoundName name) {
    RoundView round = readInScope(caller, name);
    Access.requireMember(caller, round);
    return round;
  }

  /** Whether a round exists is none of an outsider's business. */
  private RoundView readInScope(Caller caller, RoundName name) {
    Access.requireScope(caller, name);
    return Access.readsAll(caller)
        ? read(name)
        : find(view.current(StreamKey.of(name)), name).orElseThrow(Refusal::denied);
  }

  /** The round with at least this replica's own acknowledged writes. */
  public RoundView readOwnWrites(RoundName name) {
    return in(view.state(), name);
  }

  /** Has a command decided and stored, and decided again for as long as others get in between. */
  public Done decide(Caller caller, RoundName name, Command command, Message request) {
    Event.Builder identity = identified(Event.newBuilder(), request);
    StatusRuntimeException lost = null;
    Event earlier = null;
    for (int tries = 0; ; tries++) {
      RoundView round = readInScope(caller, name);
      // Today's state could refuse a retry of what has taken effect.
      Optional<Verdict> repeated =
          round.state().repeated(caller, identity.getRequestId(), identity.getRequestDigest());
      if (repeated.isPresent()) {
        return new Done(repeated.get(), ImportMarketResponse.getDefaultInstance());
      }
      Decision decision =
          quotas.deciding(round, command, () -> Decider.decide(round, caller, command));
      Event event = decision.event().orElse(null);
      if (event == null) {
        return new Done(
            Verdict.newBuilder().setMarket(round.record().getMarket()).build(), decision.report());
      }
      // Mail that crossed another mailing is for its sender to look at again.
      if (lost != null
          && (tries > MOST_TRIES || event.equals(earlier) || event.hasMailRequested())) {
        throw lost;
      }
      try {
        return new Done(
            quotas.admit(
                caller,
                round,
                event,
                () ->
                    commit(
                        caller, StreamKey.of(name), event.toBuilder().mergeFrom(identity.build()))),
            decision.report());
      } catch (StatusRuntimeException refusal) {
        if (!isLostRace(refusal)) {
          throw refusal;
        }
        lost = refusal;
        earlier = event;
      }
    }
  }

  /**
   * Returns the verdict if the fold accepts the event, and throws its refusal otherwise.
   *
   * @param request what the caller sent; its {@code request_id}, if any, makes a retry safe
   */
  public Verdict append(Caller caller, StreamKey stream, Event.Builder event, Message request) {
    return commit(caller, stream, identified(event, request));
  }

  private static Event.Builder identified(Event.Builder event, Message request) {
    Descriptors.FieldDescriptor idField =
        request.getDescriptorForType().findFieldByName("request_id");
    String requestId = idField == null ? "" : (String) request.getField(idField);
    if (requestId.length() > LONGEST_REQUEST_ID) {
      throw Errors.invalid(
          "request_id",
          "It has " + requestId.length() + " characters. Use at most " + LONGEST_REQUEST_ID + ".");
    }
    if (!requestId.isEmpty()) {
      ByteString kind = ByteString.copyFromUtf8(request.getDescriptorForType().getFullName());
      event
          .setRequestId(requestId)
          .setRequestDigest(Payloads.digest(kind.concat(request.toByteString())));
    }
    return event;
  }

  private Verdict commit(Caller caller, StreamKey stream, Event.Builder event) {

    if (!stream.equals(StreamKey.UNIVERSITIES) && !NEVER_REFUSED.contains(event.getChangeCase())) {
      disk.requireRoom(event.build().getSerializedSize());
    }
    EventLog.Receipt receipt =
        log.to(stream).commit(caller.equals(CUTOFF) ? event : event.setActor(caller));
    Verdict verdict = verdictOn(receipt);
    if (verdict.getByNewerRule()) {
      log.to(stream).commit(Event.newBuilder().setRuleApplied(RuleApplied.getDefaultInstance()));
    }
    if (verdict.getCode() != Status.Code.OK.value()) {
      throw Calls.asStatus(new Refusal(verdict));
    }
    return verdict;
  }

  private Verdict verdictOn(EventLog.Receipt receipt) {
    Supplier<RoundState> folded =
        () ->
            new RoundState(
                view.including(receipt.partition(), receipt.offset()), receipt.key().stream());
    return folded
        .get()
        .verdict(receipt.key())
        .orElseGet(
            () -> {
              // The cache may have passed this offset in a log that is gone.
              view.check();
              RoundState round = folded.get();
              return round
                  .verdict(receipt.key())
                  .orElseThrow(
                      () ->
                          round.lastErasure().isPresent()
                              ? Errors.of(Status.Code.NOT_FOUND, "The round has just been erased.")
                              : Errors.of(
                                  Status.Code.UNAVAILABLE,
                                  "Kafka has lost the change. Try again."));
            });
  }

  /** Repeats a read, change and write for as long as others get in between. */
  public static <T> T retryingLostRaces(boolean callerGaveEtag, Supplier<T> update) {
    for (int triesLeft = MOST_TRIES; ; triesLeft--) {
      try {
        return update.get();
      } catch (StatusRuntimeException refusal) {
        if (callerGaveEtag || triesLeft == 0 || !isLostRace(refusal)) {
          throw refusal;
        }
      }
    }
  }

  private static boolean isLostRace(StatusRuntimeException refusal) {
    Status.Code code = refusal.getStatus().getCode();
    return code == Status.Code.ABORTED || code == Status.Code.ALREADY_EXISTS;
  }
}
