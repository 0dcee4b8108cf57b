package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.MarketEntries;
import dev.cutoff.intake.app.runs.RoundChecks;
import dev.cutoff.intake.console.coordinator.controls.Controls;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.NaturalOrder;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Standing;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.CheckRoundRequest;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Room;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gathers the pages of limits, rooms, funds and placements. */
@Singleton
record RulePages(Entries entries, MarketEntries market, RoundChecks checks) {

  View list(RoundVisit in) {
    List<RulesPage.Row> rows = rows(in);
    List<Limit> limits = entries.all(in, EntryType.LIMIT);
    List<Room> rooms = entries.all(in, EntryType.ROOM);
    List<Fund> funds = entries.all(in, EntryType.FUND);
    // Counting reads everyone.
    boolean hasSelectors =
        !rooms.isEmpty()
            || !funds.isEmpty()
            || limits.stream()
                .anyMatch(limit -> !(limit.getApplicants() + limit.getProjectSelector()).isEmpty());
    return new RulesPage(
        in.frame(Tab.RULES, "Rules"),
        limits,
        rooms,
        funds,
        entries.amounts(in),
        entries.labels(in, EntryType.SUPERVISOR),
        hasSelectors ? entries.selectors(in) : SelectorRows.NONE,
        Slice.of(in.visit(), NaturalOrder.sorted(rows, row -> row.placement().getApplicant())),
        entries.labels(in, EntryType.PROJECT),
        entries.labels(in, EntryType.APPLICANT),
        // Only a pin or a fund that was just saved is worth the check's time.
        in.query("done").isEmpty() || (rows.isEmpty() && funds.isEmpty())
            ? List.of()
            : checks
                .check(
                    in.caller(),
                    CheckRoundRequest.newBuilder().setName(in.name().toString()).build())
                .getConcernsList()
                .stream()
                .filter(concern -> concern.getKind() == ConcernKind.CONCERN_KIND_FAULT)
                .map(Controls::worded)
                .toList());
  }

  private List<RulesPage.Row> rows(RoundVisit in) {
    MarketEntries.Settled settled = market.placements(in.caller(), in.name());
    return Stream.concat(
            settled.inForce().stream()
                .map(
                    derived ->
                        new RulesPage.Row(
                            derived.placement(),
                            derived.ground() == Standing.Ground.PIN
                                ? RulesPage.Source.HAND
                                : RulesPage.Source.ANSWER,
                            derived.revision())),
            settled.idle().stream()
                .map(
                    pin ->
                        new RulesPage.Row(pin.placement(), RulesPage.Source.IDLE, pin.revision())))
        .toList();
  }

  View limit(RoundVisit in, Draft draft) {
    String id = in.query("limit");
    Limit stored = id.isEmpty() ? Limit.getDefaultInstance() : entries.get(in, EntryType.LIMIT, id);
    return new LimitFormPage(
        in.frame(Tab.RULES, id.isEmpty() ? "Add a limit" : id),
        id,
        draft.over(stored, Limit.class, LimitForm::of),
        projects(in, stored),
        entries.selectors(in));
  }

  View room(RoundVisit in, Draft draft) {
    String id = in.query("room");
    Room stored = id.isEmpty() ? Room.getDefaultInstance() : entries.get(in, EntryType.ROOM, id);
    return new RoomFormPage(
        in.frame(Tab.RULES, id.isEmpty() ? "Add a room" : id),
        id,
        draft.over(
            stored,
            Room.class,
            room ->
                id.isEmpty() ? Form.NONE : Boxes.ROOM.show(room, Form.of("etag", room.getEtag()))),
        entries.selectors(in));
  }

  View fund(RoundVisit in, Draft draft) {
    String id = in.query("fund");
    Fund stored = id.isEmpty() ? Fund.getDefaultInstance() : entries.get(in, EntryType.FUND, id);
    UnaryOperator<String> labels = entries.labels(in, EntryType.SUPERVISOR);
    Map<String, Option> owners =
        new LinkedHashMap<>(Map.of("", new Option("", "Nobody's: it is shared")));
    entries
        .all(in, EntryType.SUPERVISOR)
        .forEach(
            one -> owners.put(one.getId(), new Option(one.getId(), labels.apply(one.getId()))));
    owners.computeIfAbsent(
        stored.getOwner(), owner -> new Option(owner, labels.apply(owner) + " (withdrawn)"));
    return new FundFormPage(
        in.frame(Tab.RULES, id.isEmpty() ? "Add a fund" : id),
        id,
        draft.over(
            stored,
            Fund.class,
            fund ->
                id.isEmpty()
                    ? Form.NONE
                    : Boxes.FUND.show(
                        fund, Form.of("etag", fund.getEtag(), "owner", fund.getOwner()))),
        List.copyOf(owners.values()),
        entries.selectors(in));
  }

  private List<Option> projects(RoundVisit in, Limit limit) {
    Map<String, Option> options = new LinkedHashMap<>();
    entries
        .all(in, EntryType.PROJECT)
        .forEach(
            project ->
                options.put(project.getId(), new Option(project.getId(), Names.of(project))));
    UnaryOperator<String> labels = entries.labels(in, EntryType.PROJECT);
    limit
        .getProjectsList()
        .forEach(
            term ->
                options.computeIfAbsent(
                    term.getProject(), id -> new Option(id, labels.apply(id) + " (withdrawn)")));
    return List.copyOf(options.values());
  }

  View placement(RoundVisit in, Draft draft) {
    Applicant applicant = entries.get(in, EntryType.APPLICANT, in.query("applicant"));
    Placement stored =
        entries
            .find(in, EntryType.PLACEMENT, applicant.getId())
            .orElse(Placement.newBuilder().setKind(PlacementKind.PLACEMENT_KIND_FIXED).build());
    return new PlacementFormPage(
        in.frame(Tab.RULES, "Placement of " + Names.of(applicant)),
        applicant.getId(),
        draft.over(
            stored,
            Placement.class,
            placement ->
                Form.of(
                    "etag",
                    placement.getEtag(),
                    "project",
                    placement.getProject(),
                    "kind",
                    Words.lower(placement.getKind()))),
        Names.approved(entries.all(in, EntryType.PROJECT)),
        rows(in).stream()
            .filter(row -> row.placement().getApplicant().equals(applicant.getId()))
            .toList(),
        entries.labels(in, EntryType.PROJECT));
  }
}
