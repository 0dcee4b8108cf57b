package dev.cutoff.intake.app;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RuleApplied;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.State;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.function.Supplier;

/**
 * Intake's way to the log. A write appends its event, waits for this replica's view to pass it, and
 * answers with the fold's verdict. A read first waits for the view to reach the log's end.
 */
@Singleton
final class Journal {
  private static final int LONGEST_REQUEST_ID = 128;

  private final EventLog log;
  private final View view;

  Journal(EventLog log, View view) {
    this.log = log;
    this.view = view;
  }

  /** The round with every write that any replica has acknowledged. */
  OpenRound read(RoundName name) {
    return OpenRound.in(view.current(StreamKey.of(name)), name);
  }

  /** The same, for a caller of any role who has a part in the round. */
  OpenRound readAsMember(Caller caller, RoundName name) {
    Access.requireScope(caller, name);
    State state = view.current(StreamKey.of(name));
    // Whether a round exists is none of an outsider's business.
    if (caller.getRole() != Role.ROLE_COORDINATOR
        && !OpenRound.find(state, name)
            .filter(round -> Access.isMember(caller, round))
            .isPresent()) {
      throw OpenRound.find(state, name)
              .filter(round -> Access.wasWithdrawn(caller, round))
              .isPresent()
          ? Errors.of(
              Status.Code.PERMISSION_DENIED,
              "You have left this round or been withdrawn from it, and have no place in it. If that"
                  + " is a mistake, its coordinator can restore you with all that you had entered.")
          : Access.denied();
    }
    return OpenRound.in(state, name);
  }

  /** The round with at least this replica's own acknowledged writes. */
  OpenRound readOwnWrites(RoundName name) {
    return OpenRound.in(view.state(), name);
  }

  /** Changes a round. An event for a round that does not exist is not even stored. */
  Verdict change(Caller caller, RoundName name, Event.Builder event, Message request) {
    StreamKey stream = StreamKey.of(name);
    if (new RoundState(view.state(), stream).round().isEmpty()) {
      read(name);
    }
    return append(caller, stream, event, request);
  }

  /**
   * Returns the verdict if the fold accepts the event, and throws its refusal otherwise.
   *
   * @param request what the caller sent; its {@code request_id}, if any, makes a retry safe
   */
  Verdict append(Caller caller, StreamKey stream, Event.Builder event, Message request) {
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
    EventLog.Receipt receipt = log.to(stream).commit(event.setActor(caller));
    Verdict verdict = verdictOn(receipt);
    if (verdict.getByNewerRule()) {
      log.to(stream).commit(Event.newBuilder().setRuleApplied(RuleApplied.getDefaultInstance()));
    }
    Status.Code code = Status.fromCodeValue(verdict.getCode()).getCode();
    if (verdict.getFaultsCount() > 0) {
      throw Errors.of(
          code,
          verdict.getFaultsList().stream()
              .map(fault -> Errors.violation(fault.getField(), fault.getDescription()))
              .toList());
    }
    if (code != Status.Code.OK) {
      throw Errors.of(code, verdict.getMessage());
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
  static <T> T retryingLostRaces(boolean callerGaveEtag, Supplier<T> update) {
    for (int triesLeft = 20; ; triesLeft--) {
      try {
        return update.get();
      } catch (StatusRuntimeException refusal) {
        Status.Code code = refusal.getStatus().getCode();
        if (callerGaveEtag
            || triesLeft == 0
            || (code != Status.Code.ABORTED && code != Status.Code.ALREADY_EXISTS)) {
          throw refusal;
        }
      }
    }
  }
}
