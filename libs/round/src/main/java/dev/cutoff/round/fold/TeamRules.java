package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.TeamChanged;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import java.util.stream.Stream;

/** The fold's rules for teams. A change counts only for the members that it was decided on. */
final class TeamRules {
  private TeamRules() {}

  static void change(Step step, TeamChanged changed) {
    MarketRules market = MarketRules.ifOpen(step);
    changed
        .getEtagsMap()
        .forEach((id, etag) -> market.requireCurrent(EntryKind.ENTRY_KIND_APPLICANT, id, etag));
    if (market.before.team(changed.getTeam()).stream()
            .anyMatch(member -> !changed.containsEtags(Entries.id(member.entry())))
        || changed.getEndedList().stream()
            .anyMatch(
                ended ->
                    !market.before.invitedBy(ended.getInviter()).contains(ended.getInvitee()))) {
      throw Refusal.stale("team");
    }
    changed.getEndedList().stream().flatMap(ended -> keys(step, ended)).forEach(step::remove);
    changed.getSentList().stream()
        .flatMap(sent -> keys(step, sent))
        .forEach(key -> step.put(key, step.event.getTime()));
    HistoryRecord.Builder record = HistoryRecord.newBuilder();
    if (changed.getSavedCount() > 0) {
      market.advance();
      changed.getSavedList().forEach(member -> market.replace(Entries.holding(member)));
      record
          .setKind(EntryKind.ENTRY_KIND_APPLICANT)
          .setId(changed.getApplicant())
          .setMarket(step.round().getMarket());
    }
    step.log(
        market.nameOf(EntryKind.ENTRY_KIND_APPLICANT, changed.getApplicant()),
        changed.getDescription(),
        record);
  }

  private static Stream<String> keys(Step step, TeamChanged.Invitation invitation) {
    return Stream.of(
        Keys.invitedBy(step.stream, invitation.getInviter()) + invitation.getInvitee(),
        Keys.invitersOf(step.stream, invitation.getInvitee()) + invitation.getInviter());
  }

  /** Whoever comes back takes the list that their team has by now. */
  static Entry rejoined(MarketState market, Entry entry) {
    return market.team(entry.getApplicant().getTeam()).stream()
        .map(member -> member.entry().getApplicant().getChoicesList())
        .filter(choices -> !choices.isEmpty())
        .findFirst()
        .map(
            choices ->
                Entries.holding(
                    entry.getApplicant().toBuilder().clearChoices().addAllChoices(choices).build()))
        .orElse(entry);
  }
}
