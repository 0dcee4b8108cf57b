package dev.cutoff.intake.app;

import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.State;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.Unranked;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.util.Optional;

/** A round that exists, as it stood when it was read. */
record OpenRound(RoundName name, RoundState state, RoundRecord record) {
  static Optional<OpenRound> find(State state, RoundName name) {
    RoundState round = new RoundState(state, StreamKey.of(name));
    return round.round().map(record -> new OpenRound(name, round, record));
  }

  static OpenRound in(State state, RoundName name) {
    return find(state, name)
        .orElseThrow(
            () ->
                Errors.of(
                    Status.Code.NOT_FOUND,
                    "There is no round "
                        + Words.quote(name.round())
                        + ". Check its id, or create it."));
  }

  MarketState market() {
    return state.market(record.getMarket());
  }

  boolean hasStages() {
    return Openings.hasStages(record.getSettings());
  }

  /** Whether it uses what release 0.1.0 lacked, and so guards published places by default. */
  boolean guardsPlaces() {
    return hasStages() || record.hasOffers() || record.getLastAnswer() > 0;
  }

  RoundPlan plan() {
    return record.getSettings().getPlan();
  }

  /** With stages, only a no refuses anyone, unless the caller asks otherwise. */
  RunOptions withDefaults(RunOptions asked) {
    return hasStages() && asked.getUnranked() == Unranked.UNRANKED_UNSPECIFIED
        ? asked.toBuilder().setUnranked(Unranked.UNRANKED_LAST).build()
        : asked;
  }

  /**
   * Whether this request has taken effect already, so that checks of today's state do not apply.
   */
  boolean hasTaken(Caller caller, String requestId) {
    return state.verdictOfRequest(caller, requestId).isPresent();
  }

  /** Empty for 0. */
  String runName(int number) {
    return number == 0 ? "" : name.run(number).toString();
  }

  RunRecord run(int number) {
    return state
        .run(number)
        .orElseThrow(
            () ->
                Errors.of(
                    Status.Code.NOT_FOUND,
                    "The round " + Words.quote(name.round()) + " has no run " + number + "."));
  }
}
