package dev.cutoff.round.fold;

import dev.cutoff.events.v1.Event;
import dev.cutoff.v1.RoundChangeKind;
import dev.cutoff.v1.RunState;

/** What a feed calls each event that enters a round's history. */
final class ChangeKinds {
  private ChangeKinds() {}

  /** A run's end has the kind of its state. */
  static RoundChangeKind of(Event event) {
    return switch (event.getChangeCase()) {
      case ROUND_CREATED -> RoundChangeKind.ROUND_CHANGE_KIND_ROUND_CREATED;
      case ERASURE_WARNED -> RoundChangeKind.ROUND_CHANGE_KIND_ERASURE_NEAR;
      case ENTRY_SAVED ->
          event.getEntrySaved().getEtag().isEmpty()
              ? RoundChangeKind.ROUND_CHANGE_KIND_ENTRY_CREATED
              : RoundChangeKind.ROUND_CHANGE_KIND_ENTRY_UPDATED;
      case ENTRY_DELETED, ENTRY_WITHDRAWN -> RoundChangeKind.ROUND_CHANGE_KIND_ENTRY_WITHDRAWN;
      case ENTRY_RESTORED, ENTRY_REINSTATED -> RoundChangeKind.ROUND_CHANGE_KIND_ENTRY_RESTORED;
      case MARKET_IMPORTED -> RoundChangeKind.ROUND_CHANGE_KIND_MARKET_IMPORTED;
      case TEAM_CHANGED -> RoundChangeKind.ROUND_CHANGE_KIND_TEAM_CHANGED;
      case RUN_REQUESTED -> RoundChangeKind.ROUND_CHANGE_KIND_RUN_STARTED;
      case RUN_CANCELLED -> RoundChangeKind.ROUND_CHANGE_KIND_RUN_STOPPING;
      case RUN_PUBLISHED, PASS_PUBLISHED ->
          event.getRunPublished().getWithdraw()
              ? RoundChangeKind.ROUND_CHANGE_KIND_RUN_HIDDEN
              : RoundChangeKind.ROUND_CHANGE_KIND_RUN_PUBLISHED;
      case OFFER_ANSWERED, ANSWER_GIVEN -> RoundChangeKind.ROUND_CHANGE_KIND_OFFER_ANSWERED;
      case ANSWER_SET_ASIDE ->
          event.getAnswerSetAside().getUndo()
              ? RoundChangeKind.ROUND_CHANGE_KIND_ANSWER_RESTORED
              : RoundChangeKind.ROUND_CHANGE_KIND_ANSWER_SET_ASIDE;
      case OFFERS_SETTLED -> RoundChangeKind.ROUND_CHANGE_KIND_OFFERS_SETTLED;
      case MAIL_REQUESTED -> RoundChangeKind.ROUND_CHANGE_KIND_MAILING_STARTED;
      case MAIL_STOPPED -> RoundChangeKind.ROUND_CHANGE_KIND_MAILING_STOPPED;
      default -> RoundChangeKind.ROUND_CHANGE_KIND_ROUND_UPDATED;
    };
  }

  static RoundChangeKind ofEnd(RunState state) {
    return switch (state) {
      case RUN_STATE_SUCCEEDED -> RoundChangeKind.ROUND_CHANGE_KIND_RUN_SUCCEEDED;
      case RUN_STATE_CANCELLED -> RoundChangeKind.ROUND_CHANGE_KIND_RUN_CANCELLED;
      default -> RoundChangeKind.ROUND_CHANGE_KIND_RUN_FAILED;
    };
  }
}
