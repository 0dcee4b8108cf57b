package dev.cutoff.intake.console.coordinator.rounds;

import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Moments;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** A round's settings to and from their form. */
final class SettingsForm {
  private SettingsForm() {}

  static Form of(Round round) {
    RoundPlan plan = round.getPlan();
    return Form.of(
        "etag",
        round.getEtag(),
        "name",
        round.getDisplayName(),
        "zone",
        "UTC",
        "deadline",
        Moments.inBox(round.hasDeadline(), round.getDeadline()),
        "supervisor_deadline",
        Moments.inBox(round.hasSupervisorDeadline(), round.getSupervisorDeadline()),
        "erase_time",
        round.hasEraseTime()
            ? Moments.iso(round.getEraseTime()).substring(0, "2030-01-31".length())
            : "",
        "fewest_choices",
        plan.getFewestChoices() == 0 ? "" : plan.getFewestChoices(),
        "most_choices",
        plan.getMostChoices() == 0 ? "" : plan.getMostChoices(),
        "largest_team",
        plan.getLargestTeam() == 0 ? "" : plan.getLargestTeam(),
        "currency",
        plan.getCurrency(),
        "money",
        plan.getWithoutMoney() ? "no" : "yes",
        "rankings",
        plan.getWithoutRankings() ? "no" : "yes",
        "show_scores",
        plan.getShowScores(),
        "keep_payments",
        plan.getKeepPayments());
  }

  /** The round with the form's values. A form without the plan leaves that as it is. */
  static Round read(Form form, Round stored) {
    Round.Builder round =
        stored.toBuilder()
            .setEtag(form.text("etag"))
            .setDisplayName(form.text("name"))
            .clearDeadline()
            .clearSupervisorDeadline();
    Moments.in(form, "deadline", stored.getDeadline()).ifPresent(round::setDeadline);
    Moments.in(form, "supervisor_deadline", stored.getSupervisorDeadline())
        .ifPresent(round::setSupervisorDeadline);
    if (form.has("money")) {
      round
          .getPlanBuilder()
          .setFewestChoices(form.wholeOrZero("fewest_choices"))
          .setMostChoices(form.wholeOrZero("most_choices"))
          .setLargestTeam(form.wholeOrZero("largest_team"))
          .setCurrency(form.text("currency"))
          .setWithoutMoney(form.text("money").equals("no"))
          .setWithoutRankings(form.text("rankings").equals("no"))
          .setShowScores(form.has("show_scores"))
          .setKeepPayments(form.has("keep_payments"));
    }
    return round.build();
  }

  /** The start of that day in UTC. */
  static Round readErasure(Form form) {
    Round.Builder round = Round.newBuilder().setEtag(form.text("etag"));
    String day = form.text("erase_time");
    try {
      return day.isEmpty()
          ? round.build()
          : round
              .setEraseTime(
                  Protos.timestamp(LocalDate.parse(day).atStartOfDay().toInstant(ZoneOffset.UTC)))
              .build();
    } catch (DateTimeException malformed) {
      throw Errors.invalid(
          "erase_time", Words.quote(day) + " is not a day. Write it like 2030-01-31.");
    }
  }
}
