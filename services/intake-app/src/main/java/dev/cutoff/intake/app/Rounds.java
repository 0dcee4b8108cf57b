package dev.cutoff.intake.app;

import com.google.protobuf.Empty;
import com.google.protobuf.Timestamp;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundCreated;
import dev.cutoff.events.v1.RoundErased;
import dev.cutoff.events.v1.RoundUpdated;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.State;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.Role;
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

  Rounds(Journal journal, View view, MarketTransfers transfers, Clock clock) {
    this.transfers = transfers;
    this.clock = clock;
    this.journal = journal;
    this.view = view;
  }

  public Round create(Caller caller, CreateRoundRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireCoordinator(caller, university);
    RoundName name = new RoundName(university, RoundName.checkId("round_id", request.getRoundId()));
    Optional<OpenRound> model =
        Optional.of(request.getCopyFrom())
            .filter(from -> !from.isEmpty())
            .map(from -> model(caller, from));
    Round.Builder wanted = request.getRound().toBuilder();
    model.filter(earlier -> !wanted.hasPlan()).ifPresent(earlier -> wanted.setPlan(earlier.plan()));
    RoundCreated created =
        RoundCreated.newBuilder()
            .setName(name.toString())
            .setSettings(RoundSetup.checked(wanted.build()))
            .setFirstRevision(firstRevision(name))
            .build();
    journal.append(
        caller, StreamKey.of(name), Event.newBuilder().setRoundCreated(created), request);
    model.ifPresent(earlier -> transfers.copyOffer(caller, earlier, name, request.getRequestId()));
    return resource(journal.readOwnWrites(name));
  }

  private OpenRound model(Caller caller, String name) {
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
    return resource(journal.readAsMember(caller, round));
  }

  /** A round, for its coordinator alone. */
  public Round getToManage(Caller caller, RoundName name) {
    Access.requireCoordinator(caller, name);
    return resource(journal.read(name));
  }

  /** When the change was made that gave an entry this etag. */
  public Timestamp timeOf(Caller caller, RoundName name, String etag) {
    return journal
        .readAsMember(caller, name)
        .state()
        .history(Long.parseLong(etag) + 1, 1)
        .get(0)
        .getTime();
  }

  public Page<Round> list(Caller caller, ListRoundsRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireUniversity(caller, university);
    State state = view.current();
    boolean seesAll = caller.getRole() == Role.ROLE_COORDINATOR && caller.getRound().isEmpty();
    return Page.byKey(
        request.getPageSize(),
        request.getPageToken(),
        (after, most) ->
            RoundState.roundIds(state, university, after, seesAll ? most : Integer.MAX_VALUE)
                .stream()
                .filter(id -> caller.getRound().isEmpty() || caller.getRound().equals(id))
                .flatMap(id -> OpenRound.find(state, new RoundName(university, id)).stream())
                .filter(round -> Access.isMember(caller, round))
                .limit(most)
                .map(Rounds::resource)
                .toList(),
        round -> RoundName.parse("name", round.getName()).round());
  }

  public Round update(Caller caller, UpdateRoundRequest request) {
    RoundName name = RoundName.parse("round.name", request.getRound().getName());
    Access.requireCoordinator(caller, name);
    String etag = request.getRound().getEtag();
    return Journal.retryingLostRaces(
        !etag.isEmpty(),
        () -> {
          Round current = resource(journal.read(name));
          Round.Builder wanted = current.toBuilder();
          Masks.apply(request.getUpdateMask(), request.getRound(), wanted);
          RoundUpdated updated =
              RoundUpdated.newBuilder()
                  .setSettings(RoundSetup.checked(wanted.build()))
                  .setEtag(etag.isEmpty() ? current.getEtag() : etag)
                  .build();
          journal.change(caller, name, Event.newBuilder().setRoundUpdated(updated), request);
          return resource(journal.readOwnWrites(name));
        });
  }

  public Empty erase(Caller caller, DeleteRoundRequest request) {
    RoundName name = RoundName.parse("name", request.getName());
    Access.requireCoordinator(caller, name);
    boolean isRetry =
        new RoundState(view.current(StreamKey.of(name)), StreamKey.of(name))
            .verdictOfRequest(caller, request.getRequestId())
            .isPresent();
    if (!isRetry) {
      journal.readOwnWrites(name);
    }
    journal.append(
        caller,
        StreamKey.of(name),
        Event.newBuilder().setRoundErased(RoundErased.getDefaultInstance()),
        request);
    return Empty.getDefaultInstance();
  }

  public Page<HistoryItem> history(Caller caller, ListHistoryRequest request) {
    RoundName name = RoundName.parse("parent", request.getParent());
    Access.requireCoordinator(caller, name);
    RoundState round = journal.read(name).state();
    return Page.byKey(
        request.getPageSize(),
        request.getPageToken(),
        (after, most) -> round.history(after.isEmpty() ? Long.MAX_VALUE : Page.number(after), most),
        item -> Long.toString(item.getRevision()));
  }

  private static Round resource(OpenRound round) {
    RoundRecord record = round.record();
    Round.Builder resource =
        Round.newBuilder()
            .setPublishedRun(round.runName(record.getPublishedRun()))
            .setLastPublishedRun(round.runName(record.getLastPublishedRun()))
            .setStageValue(record.getSettings().getStageValue());
    if (record.hasOffers()) {
      resource.setOffers(record.getOffers());
    }
    if (record.getSettings().hasPlan()) {
      resource.setPlan(round.plan());
    }
    if (record.getSettings().hasDeadline()) {
      resource.setDeadline(record.getSettings().getDeadline());
    }
    if (record.getSettings().hasSupervisorDeadline()) {
      resource.setSupervisorDeadline(record.getSettings().getSupervisorDeadline());
    }
    return resource
        .setName(record.getName())
        .setEtag(Long.toString(record.getSettingsRevision()))
        .setDisplayName(record.getSettings().getDisplayName())
        .setCreateTime(record.getCreateTime())
        .setMarketEtag(Long.toString(record.getMarket().getRevision()))
        .setLatestRun(round.runName(record.getRuns()))
        .build();
  }
}
