package dev.cutoff.round.command;

import com.google.common.primitives.Longs;
import com.google.protobuf.Timestamp;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.events.v1.RoundUpdated;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Protos;
import java.time.Instant;
import java.util.Optional;

/** The part of a round that its coordinator sets, and the checks on it. */
public final class SettingsRules {
  private static final int LONGEST_DISPLAY_NAME = 200;
  private static final int LONGEST_CURRENCY = 8;
  private static final int LARGEST_TEAM = 30;
  private static final long LAST_SECOND_OF_9999 = 253_402_300_799L;

  private SettingsRules() {}

  static Decision change(RoundView round, Command.ChangeSettings change) {
    Round stored = RoundView.resource(round.settings());
    String etag = change.wanted().getEtag();
    String current = round.resource().getEtag();
    Round.Builder wanted = stored.toBuilder();
    Masks.apply(change.mask(), change.wanted(), wanted);

    if (!change.merges()) {
      RoundSettings settings = checked(wanted.build());
      if (!etag.isEmpty() && !etag.equals(current)) {
        throw Refusal.stale("round");
      }
      return store(round, settings, current);
    }
    Round shown =
        Optional.ofNullable(Longs.tryParse(etag))
            .flatMap(round.state()::settingsAt)
            .map(RoundView::resource)
            .orElse(stored);
    Round agreed =
        (Round)
            ThreeWay.of(
                    shown,
                    wanted.build(),
                    stored,
                    change.mask().getPathsList().stream()
                        .map(path -> Masks.field(Round.getDescriptor(), path))
                        .toList())
                .agreed(current);
    if (!agreed.getDeadline().equals(stored.getDeadline())
        || !agreed.getSupervisorDeadline().equals(stored.getSupervisorDeadline())) {
      checkOrderOfDeadlines(agreed);
    }
    return agreed.equals(stored) ? Decision.NOTHING : store(round, checked(agreed), current);
  }

  private static Decision store(RoundView round, RoundSettings settings, String etag) {
    if (!round.settings().hasEraseTime()
        || !round.settings().getEraseTime().equals(settings.getEraseTime())) {
      checkErasure(RoundView.resource(settings), round.now());
    }
    return Decision.of(
        Event.newBuilder()
            .setRoundUpdated(RoundUpdated.newBuilder().setSettings(settings).setEtag(etag)));
  }

  private static RoundSettings of(Round round) {
    RoundSettings.Builder settings =
        RoundSettings.newBuilder()
            .setDisplayName(round.getDisplayName())
            .setStageValue(round.getStageValue());
    if (round.hasDeadline()) {
      settings.setDeadline(round.getDeadline());
    }
    if (round.hasSupervisorDeadline()) {
      settings.setSupervisorDeadline(round.getSupervisorDeadline());
    }
    if (round.hasEraseTime()) {
      settings.setEraseTime(round.getEraseTime());
    }
    if (!round.getPlan().equals(RoundPlan.getDefaultInstance())) {
      settings.setPlan(round.getPlan());
    }
    return settings.build();
  }

  /** Also for a new round, of which there is no view yet. */
  public static RoundSettings checked(Round round) {
    checkLength("round.display_name", round.getDisplayName(), LONGEST_DISPLAY_NAME);
    checkTime("round.deadline", round.getDeadline());
    checkTime("round.supervisor_deadline", round.getSupervisorDeadline());
    if (round.getStage() == RoundStage.UNRECOGNIZED) {
      throw Refusal.invalid(
          "round.stage",
          "The stage " + round.getStageValue() + " is unknown. Use one of RoundStage.");
    }
    if (Openings.hasStages(of(round))) {
      checkOrderOfDeadlines(round);
    }
    checkPlan(round.getPlan());
    return of(round);
  }

  /** A slip in the year must not erase a round on the spot. */
  public static void checkErasure(Round round, Instant now) {
    checkTime("round.erase_time", round.getEraseTime());
    if (round.hasEraseTime() && !Protos.instant(round.getEraseTime()).isAfter(now)) {
      throw Refusal.invalid(
          "round.erase_time",
          "The date of erasure, "
              + Protos.instant(round.getEraseTime())
              + ", has passed. Give a later one, or erase the round now.");
    }
  }

  /** The API asks this only of rounds with stages, since programs may rely on any order. */
  private static void checkOrderOfDeadlines(Round round) {
    if (round.hasDeadline()
        && round.hasSupervisorDeadline()
        && Protos.instant(round.getSupervisorDeadline())
            .isBefore(Protos.instant(round.getDeadline()))) {
      throw Refusal.invalid(
          "round.supervisor_deadline",
          "The supervisors' deadline is before the applicants', so they could not rank late"
              + " choices. Make it the same or later.");
    }
  }

  private static void checkPlan(RoundPlan plan) {
    checkLength("round.plan.currency", plan.getCurrency(), LONGEST_CURRENCY);
    if (!plan.getUnknownFields().isEmpty()) {
      throw Refusal.invalid(
          "round.plan",
          "It has a field that this release does not know. Leave it out, or upgrade the service.");
    }
    if (plan.getLargestTeam() < 0
        || plan.getLargestTeam() == 1
        || plan.getLargestTeam() > LARGEST_TEAM) {
      throw Refusal.invalid(
          "round.plan.largest_team",
          plan.getLargestTeam()
              + " is no size for a team. Use 2 to "
              + LARGEST_TEAM
              + ", or leave it out for no teams.");
    }
    if (plan.getFewestChoices() < 0
        || plan.getMostChoices() < 0
        || (plan.getMostChoices() > 0 && plan.getMostChoices() < plan.getFewestChoices())) {
      throw Refusal.invalid(
          "round.plan.most_choices",
          "No list has at least "
              + plan.getFewestChoices()
              + " and at most "
              + plan.getMostChoices()
              + " choices. Raise the most, or lower the fewest.");
    }
  }

  private static void checkLength(String field, String text, int longest) {
    if (text.length() > longest) {
      throw Refusal.invalid(
          field, Words.quote(text) + " is too long. Use at most " + longest + " characters.");
    }
  }

  static void checkTime(String field, Timestamp time) {
    if (time.getSeconds() < 0 || time.getSeconds() > LAST_SECOND_OF_9999 || time.getNanos() < 0) {
      throw Refusal.invalid(
          field, time.getSeconds() + " seconds is out of range. Use a time from 1970 to 9999.");
    }
  }
}
