package dev.cutoff.intake.app.rounds;

import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundCreated;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.SettingsRules;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Agenda;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Creates, reads and changes rounds. */
@Singleton
public final class Rounds {

  private final Journal journal;
  private final View view;
  private final MarketTransfers transfers;
  private final Clock clock;
  private final Quotas quotas;

  Rounds(Journal journal, View view, MarketTransfers transfers, Clock clock, Quotas quotas) {
    this.quotas = quotas;
    this.transfers = transfers;
    this.clock = clock;
    this.journal = journal;
    this.view = view;
  }

  public Round create(Caller caller, CreateRoundRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireCoordinator(caller, university);
    RoundName name = new RoundName(university, RoundName.checkId("round_id", request.getRoundId()));
    Optional<RoundView> model =
        Optional.of(request.getCopyFrom())
            .filter(from -> !from.isEmpty())
            .map(from -> model(caller, from));
    Round.Builder wanted = request.getRound().toBuilder();
    model.filter(earlier -> !wanted.hasPlan()).ifPresent(earlier -> wanted.setPlan(earlier.plan()));
    long first = firstRevision(name);
    if (journal.find(view.state(), name).isEmpty()) {
      SettingsRules.checkErasure(wanted.build(), clock.instant());
      quotas.checkNewRound(university);
    }
    RoundCreated created =
        RoundCreated.newBuilder()
            .setName(name.toString())
            .setSettings(SettingsRules.checked(wanted.build()))
            .setFirstRevision(first)
            .build();
    journal.append(
        caller, StreamKey.of(name), Event.newBuilder().setRoundCreated(created), request);
    model.ifPresent(earlier -> transfers.copyOffer(caller, earlier, name, request.getRequestId()));
    return journal.readOwnWrites(name).resource();
  }

  private RoundView model(Caller caller, String name) {
    RoundName model = RoundName.parse("copy_from", name);
    Access.requireCoordinator(caller, model);
    return journal.read(model);
  }

  /**
   * Etags are revisions, so a round that follows an erased one counts on from the time in
   * microseconds. The erased round's count is no help: compaction forgets it.
   */
  private long firstRevision(RoundName name) {
    RoundState before = new RoundState(view.current(StreamKey.of(name)), StreamKey.of(name));
    return before.lastErasure().isPresent()
        ? ChronoUnit.MICROS.between(Instant.EPOCH, clock.instant())
        : 0;
  }

  public Round get(Caller caller, String name) {
    RoundName round = RoundName.parse("name", name);
    return journal.readAsMember(caller, round).resource();
  }

  /** A round, with what it lets the caller do now. */
  public record Opened(Round round, Agenda agenda) {}

  public Opened open(Caller caller, RoundName name, boolean asCoordinator) {
    RoundView round =
        asCoordinator
            ? journal.readAsCoordinator(caller, name)
            : journal.readAsMember(caller, name);
    return new Opened(round.resource(), round.agenda(caller.getRole()));
  }

  /** Of a round that a list has just given, unless it has been erased since. */
  public Optional<Agenda> agenda(Caller caller, Round listed) {
    RoundName name = RoundName.parse("name", listed.getName());
    Access.requireUniversity(caller, name.university());
    return journal.find(view.state(), name).map(round -> round.agenda(caller.getRole()));
  }

  public Page<Round> list(Caller caller, ListRoundsRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireUniversity(caller, university);
    State state = view.current();
    boolean seesAll = Access.readsAll(caller) && caller.getRound().isEmpty();
    return Page.byKey(
        request,
        (after, most) ->
            RoundState.roundIds(state, university, after, seesAll ? most : Integer.MAX_VALUE)
                .stream()
                .filter(id -> caller.getRound().isEmpty() || caller.getRound().equals(id))
                .flatMap(id -> journal.find(state, new RoundName(university, id)).stream())
                .filter(round -> Access.isMember(caller, round))
                .limit(most)
                .map(RoundView::resource)
                .toList(),
        round -> RoundName.parse("name", round.getName()).round());
  }

  public Round update(Caller caller, UpdateRoundRequest request) {
    RoundName name = RoundName.parse("round.name", request.getRound().getName());
    Access.requireCoordinator(caller, name);
    journal.decide(
        caller,
        name,
        new Command.ChangeSettings(request.getRound(), request.getUpdateMask(), false),
        request);
    return journal.readOwnWrites(name).resource();
  }

  public Page<HistoryItem> history(Caller caller, ListHistoryRequest request) {
    RoundName name = RoundName.parse("parent", request.getParent());
    Access.requireReader(caller, name);
    RoundState round = journal.read(name).state();
    return Page.byKey(
        request,
        (after, most) ->
            round.history(after.isEmpty() ? Long.MAX_VALUE : Page.longNumber(after), most),
        item -> Long.toString(item.getRevision()));
  }
}
