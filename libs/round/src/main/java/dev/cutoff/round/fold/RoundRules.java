package dev.cutoff.round.fold;

import com.google.protobuf.Empty;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.RoundCreated;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.events.v1.RoundUpdated;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;

/** The fold's rules for a round itself. */
final class RoundRules {
  private RoundRules() {}

  static void create(Step step, RoundCreated created) {
    RoundName name = nameOf(created.getName());
    if (!StreamKey.of(name).equals(step.stream)) {
      throw new Refusal(Code.DATA_LOSS, "The event is in another round's stream.");
    }
    if (step.before.round().isPresent()) {
      throw new Refusal(
          Code.ALREADY_EXISTS,
          "The round " + Words.quote(name.round()) + " exists already. Choose another id.");
    }
    long first = Math.max(1, created.getFirstRevision());
    step.open(
        RoundRecord.newBuilder()
            .setName(created.getName())
            .setSettings(created.getSettings())
            .setCreateTime(step.event.getTime())
            .setFirstRevision(first)
            .setRevision(first)
            .setSettingsRevision(first)
            .setMarket(MarketVersion.newBuilder().setGeneration(first).setRevision(first)));
    step.put(Keys.roundsOf(name.university()) + name.round(), Empty.getDefaultInstance());

    step.log(name, "Created the round");
    Erasure.schedule(
        step, created.getName(), RoundSettings.getDefaultInstance(), created.getSettings());
  }

  static void update(Step step, RoundUpdated updated) {
    RoundRecord.Builder round = step.round();
    Step.checkEtag(updated.getEtag(), Long.toString(round.getSettingsRevision()), "round");
    RoundSettings old = round.getSettings();
    round.setSettings(updated.getSettings()).setSettingsRevision(round.getRevision());
    RoundSettings settings = updated.getSettings();
    step.log(
        round.getName(),
        old.getStage() != settings.getStage()
                && old.equals(settings.toBuilder().setStage(old.getStage()).build())
            ? "Moved the round to the stage " + stageWord(settings.getStage())
            : "Set the name "
                + Words.quote(settings.getDisplayName())
                + (settings.hasDeadline()
                    ? " and the deadline " + Protos.instant(settings.getDeadline())
                    : " and no deadline")
                + (settings.hasSupervisorDeadline()
                    ? "; for supervisors " + Protos.instant(settings.getSupervisorDeadline())
                    : "")
                + (old.getPlan().equals(settings.getPlan())
                    ? ""
                    : "; changed what the round asks for")
                + (old.getEraseTime().equals(settings.getEraseTime())
                    ? ""
                    : settings.hasEraseTime()
                        ? "; it is to be erased on " + Protos.instant(settings.getEraseTime())
                        : "; it is no longer to be erased"));
    step.changesNothingIfRoundIsSame();
    if (!old.getEraseTime().equals(settings.getEraseTime())) {
      round.clearWarnedOf();
      Erasure.schedule(step, round.getName(), old, settings);
    }
  }

  private static String stageWord(RoundStage stage) {
    return Words.lower(stage).replace("round_stage_", "").replace('_', ' ');
  }

  static RoundName nameOf(String name) {
    try {
      return RoundName.parse("name", name);
    } catch (RuntimeException malformed) {
      throw new Refusal(Code.DATA_LOSS, "The event names no round.");
    }
  }
}
