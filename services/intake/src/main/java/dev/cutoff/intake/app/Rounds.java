package dev.cutoff.intake.app;

import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RoundCreated;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.events.v1.RoundUpdated;
import dev.cutoff.platform.fold.RoundState;
import dev.cutoff.platform.fold.State;
import dev.cutoff.platform.log.StreamKey;
import dev.cutoff.platform.view.View;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;

/** Creates, reads and changes rounds. */
@Singleton
public final class Rounds {
  private static final int LONGEST_DISPLAY_NAME = 200;

  private final Journal journal;
  private final View view;

  Rounds(Journal journal, View view) {
    this.journal = journal;
    this.view = view;
  }

  public Round create(Caller caller, CreateRoundRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireCoordinator(caller, university);
    RoundName name = new RoundName(university, RoundName.checkId("round_id", request.getRoundId()));
    RoundCreated created =
        RoundCreated.newBuilder()
            .setName(name.toString())
            .setSettings(settingsOf(request.getRound()))
            .build();
    journal.append(
        caller, StreamKey.of(name), Event.newBuilder().setRoundCreated(created), request);
    return resource(journal.readOwnWrites(name));
  }

  public Round get(Caller caller, String name) {
    RoundName round = RoundName.parse("name", name);
    Access.requireCoordinator(caller, round);
    return resource(journal.read(round));
  }

  public Page<Round> list(Caller caller, ListRoundsRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    Access.requireCoordinator(caller, university);
    State state = view.current();
    return Page.byKey(
        request.getPageSize(),
        request.getPageToken(),
        (after, most) ->
            RoundState.roundIds(state, university, after, most).stream()
                .map(id -> resource(OpenRound.in(state, new RoundName(university, id))))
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
                  .setSettings(settingsOf(wanted.build()))
                  .setEtag(etag.isEmpty() ? current.getEtag() : etag)
                  .build();
          journal.change(caller, name, Event.newBuilder().setRoundUpdated(updated), request);
          return resource(journal.readOwnWrites(name));
        });
  }

  private static RoundSettings settingsOf(Round round) {
    if (round.getDisplayName().length() > LONGEST_DISPLAY_NAME) {
      throw Errors.invalid(
          "round.display_name",
          Words.quote(round.getDisplayName())
              + " is too long. Use at most "
              + LONGEST_DISPLAY_NAME
              + " characters.");
    }
    return RoundSettings.newBuilder().setDisplayName(round.getDisplayName()).build();
  }

  private static Round resource(OpenRound round) {
    RoundRecord record = round.record();
    return Round.newBuilder()
        .setName(record.getName())
        .setEtag(Long.toString(record.getSettingsRevision()))
        .setDisplayName(record.getSettings().getDisplayName())
        .setCreateTime(record.getCreateTime())
        .setMarketEtag(Long.toString(record.getMarket().getRevision()))
        .setLatestRun(record.getRuns() == 0 ? "" : round.name().run(record.getRuns()).toString())
        .build();
  }
}
