package dev.cutoff.round.fold;

import com.google.protobuf.ByteString;
import com.google.protobuf.Timestamp;
import dev.cutoff.cache.v1.MailSummary;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntryRestored;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.FundingFound;
import dev.cutoff.events.v1.MailNoted;
import dev.cutoff.events.v1.MailRequested;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.events.v1.MatchingFound;
import dev.cutoff.events.v1.MatchingResult;
import dev.cutoff.events.v1.OfferAnswered;
import dev.cutoff.events.v1.Offered;
import dev.cutoff.events.v1.OffersSettled;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.events.v1.RoundUpdated;
import dev.cutoff.events.v1.RunCancelled;
import dev.cutoff.events.v1.RunPublished;
import dev.cutoff.events.v1.RunRequested;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RunState;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/**
 * Seeded events of formats 1 and 2, over so few ids that they collide. Many are stale, late or
 * impossible, since refusals are part of the stored format too.
 */
final class RandomEvents {
  private static final List<String> APPLICANTS = List.of("ana", "ben", "cy", "Ana");
  private static final List<String> PROJECTS = List.of("kelp", "coral", "maps");
  private static final List<String> SUPERVISORS = List.of("Ng", "Diaz");

  private final Random random;
  private final Replica replica;
  private long seconds = 1_000;

  RandomEvents(long seed, Replica replica) {
    random = new Random(seed);
    this.replica = replica;
  }

  Event.Builder next() {
    seconds += random.nextInt(20);
    Event.Builder event = change();
    if (random.nextInt(8) == 0) {
      event
          .setRequestId("r" + random.nextInt(12))
          .setRequestDigest(ByteString.copyFromUtf8(pick(List.of("a", "b"))));
    }
    Role role =
        random.nextInt(4) > 0
            ? Role.ROLE_COORDINATOR
            : pick(List.of(Role.ROLE_APPLICANT, Role.ROLE_SUPERVISOR));
    return event.setTime(time(0)).setActor(Caller.newBuilder().setRole(role).setSubject("someone"));
  }

  private Event.Builder change() {
    Event.Builder event = Event.newBuilder().setDistinctIds(random.nextInt(4) > 0);
    EntryKind kind = pick(Entries.KINDS);
    Entry entry = entry(kind);
    String id = Entries.id(entry);
    int run = random.nextInt(5) > 0 ? round().getPublishedRun() : random.nextInt(3);
    return switch (random.nextInt(24)) {
      case 0, 1, 2, 3, 4 ->
          event.setEntrySaved(EntrySaved.newBuilder().setEntry(entry).setEtag(etag(kind, id)));
      case 5, 6 ->
          event.setEntryDeleted(
              EntryDeleted.newBuilder().setKind(kind).setId(id).setEtag(etag(kind, id)));
      case 7, 8, 9 -> event.setEntryRestored(restoration(kind, id));
      case 10 -> event.setMarketImported(imported());
      case 11 ->
          event.setRoundUpdated(
              RoundUpdated.newBuilder()
                  .setEtag(maybeStale(round().getSettingsRevision()))
                  .setSettings(
                      RoundSettings.newBuilder()
                          .setStageValue(random.nextInt(7))
                          .setDeadline(time(random.nextInt(300)))));
      case 12, 13, 14, 15 -> advanceRun();
      case 16, 17 -> event.setRunPublished(publication());
      case 18, 19, 20, 21 ->
          event.setOfferAnswered(
              OfferAnswered.newBuilder()
                  .setRun(run)
                  .setOffered(offered())
                  .setAnswerValue(1 + random.nextInt(4)));
      case 22 ->
          event.setOffersSettled(
              OffersSettled.newBuilder()
                  .setRun(run)
                  .addSilent(offered())
                  .addMovedUp(pick(APPLICANTS))
                  .setMarketEtag(maybeStale(round().getMarket().getRevision())));
      default -> mail();
    };
  }

  private EntryRestored.Builder restoration(EntryKind kind, String id) {
    List<Deletions.Deletion> deleted = market().deletions().all();
    if (deleted.isEmpty() || random.nextInt(4) == 0) {
      return EntryRestored.newBuilder().setKind(kind).setId(id);
    }
    Entry gone = pick(deleted).entry();
    return EntryRestored.newBuilder().setKind(Entries.kind(gone)).setId(Entries.id(gone));
  }

  private Entry entry(EntryKind kind) {
    return entry(
        kind,
        pick(
            switch (kind) {
              case ENTRY_KIND_APPLICANT, ENTRY_KIND_PLACEMENT -> APPLICANTS;
              case ENTRY_KIND_PROJECT, ENTRY_KIND_RANKING -> PROJECTS;
              case ENTRY_KIND_SUPERVISOR -> SUPERVISORS;
              default -> List.of("boat");
            }));
  }

  private Entry entry(EntryKind kind, String id) {
    Entry.Builder entry = Entry.newBuilder();
    switch (kind) {
      case ENTRY_KIND_APPLICANT ->
          some(
              PROJECTS,
              entry.getApplicantBuilder().setId(id),
              (applicant, project) ->
                  applicant.addChoicesBuilder().setProject(project).setRank(random.nextInt(3)));
      case ENTRY_KIND_PROJECT ->
          some(
              SUPERVISORS,
              entry
                  .getProjectBuilder()
                  .setId(id)
                  .setCapacity(random.nextInt(3))
                  .setProposed(random.nextInt(8) == 0),
              (project, supervisor) -> project.addSupervisorsBuilder().setSupervisor(supervisor));
      case ENTRY_KIND_RANKING ->
          some(
              APPLICANTS.subList(0, 3),
              entry.getRankingBuilder().setProject(id),
              (ranking, applicant) -> ranking.addApplicantsBuilder().setApplicant(applicant));
      case ENTRY_KIND_SUPERVISOR ->
          entry.getSupervisorBuilder().setId(id).setBudget("" + random.nextInt(9));
      case ENTRY_KIND_LIMIT ->
          some(
              PROJECTS,
              entry.getLimitBuilder().setId(id).setMaximum("2"),
              (limit, project) -> limit.addProjectsBuilder().setProject(project));
      default ->
          entry
              .getPlacementBuilder()
              .setApplicant(id)
              .setProject(pick(PROJECTS))
              .setKindValue(1 + random.nextInt(3));
    }
    return entry.build();
  }

  MarketImported.Builder wholeMarket() {
    List<Entry> entries = new ArrayList<>();
    APPLICANTS.subList(0, 3).forEach(id -> entries.add(entry(EntryKind.ENTRY_KIND_APPLICANT, id)));
    PROJECTS.forEach(id -> entries.add(entry(EntryKind.ENTRY_KIND_PROJECT, id)));
    SUPERVISORS.forEach(id -> entries.add(entry(EntryKind.ENTRY_KIND_SUPERVISOR, id)));
    return MarketImported.newBuilder().setMarket(Entries.toMarket(entries));
  }

  private MarketImported.Builder imported() {
    MarketImported.Builder imported =
        random.nextInt(4) == 0
            ? wholeMarket()
            : MarketImported.newBuilder()
                .setMerge(true)
                .setMarket(
                    Entries.toMarket(
                        Entries.KINDS.stream()
                            .filter(kind -> random.nextInt(3) == 0)
                            .map(this::entry)
                            .toList()));
    return imported
        .addWarnings("w" + random.nextInt(4))
        .setMarketEtag(maybeStale(round().getMarket().getRevision()));
  }

  /** Takes the latest run one stage on, or starts another. */
  private Event.Builder advanceRun() {
    int number = round().getRuns();
    RunState stage =
        replica
            .round()
            .run(number)
            .map(run -> run.getRun().getState())
            .orElse(RunState.RUN_STATE_FAILED);
    Event.Builder event = replica.about(number);
    if (stage == RunState.RUN_STATE_MATCHING && random.nextInt(10) == 0) {
      return event.setRunCancelled(RunCancelled.newBuilder().setRun(number));
    }
    return switch (stage) {
      case RUN_STATE_MATCHING ->
          event.setMatchingFound(
              MatchingFound.newBuilder()
                  .setRun(number)
                  .setMarket(replica.attach(ByteString.EMPTY))
                  .setResult(
                      MatchingResult.newBuilder().setMatching(replica.attach(ByteString.EMPTY))));
      case RUN_STATE_FUNDING ->
          event.setFundingFound(
              FundingFound.newBuilder()
                  .setRun(number)
                  .setMatchingDigest(Payloads.digest(ByteString.EMPTY))
                  .setFunding(replica.attach(ByteString.EMPTY)));
      default ->
          Event.newBuilder()
              .setRunRequested(
                  RunRequested.newBuilder()
                      .setFollows(random.nextInt(number + 1))
                      .setMarketEtag(maybeStale(round().getMarket().getRevision())));
    };
  }

  private RunPublished.Builder publication() {
    RunPublished.Builder published =
        RunPublished.newBuilder()
            .setRun(Math.max(0, round().getRuns() - random.nextInt(2)))
            .setWithdraw(random.nextInt(8) == 0);
    if (random.nextBoolean()) {
      published.setReplaces(round().getLastPublishedRun() + random.nextInt(5) / 4);
    }
    if (random.nextInt(6) > 0) {
      published
          .getOffersBuilder()
          .setAnswerDeadline(time(random.nextInt(200) - 50))
          .setSilenceValue(1 + random.nextInt(4));
    }
    return published;
  }

  private Event.Builder mail() {
    MailSummary summary = replica.round().mail().summary();
    if (summary.getMailings() > 0 && random.nextBoolean()) {
      return Event.newBuilder()
          .setMailNoted(
              MailNoted.newBuilder()
                  .setMailing(summary.getMailings())
                  .setStateValue(2 + random.nextInt(5)));
    }
    return Event.newBuilder()
        .setMailRequested(
            MailRequested.newBuilder()
                .setKindValue(1 + random.nextInt(4))
                .setFollows(summary.getLastAsked() + random.nextInt(5) / 4)
                .addRecipients(
                    Recipient.newBuilder().setRole(Role.ROLE_APPLICANT).setId(pick(APPLICANTS))));
  }

  /** Mostly the same project for one applicant, as an offer would be. */
  private Offered offered() {
    int applicant = random.nextInt(PROJECTS.size());
    return Offered.newBuilder()
        .setApplicant(APPLICANTS.get(applicant))
        .setProject(random.nextInt(4) > 0 ? PROJECTS.get(applicant) : pick(PROJECTS))
        .build();
  }

  private String etag(EntryKind kind, String id) {
    return market()
        .find(kind, id)
        .map(stored -> maybeStale(Long.parseLong(stored.etag())))
        .orElse("");
  }

  private String maybeStale(long revision) {
    return switch (random.nextInt(8)) {
      case 0 -> Long.toString(revision - 1);
      case 1 -> "";
      default -> Long.toString(revision);
    };
  }

  private <T> void some(List<String> ids, T owner, BiConsumer<T, String> add) {
    ids.stream().filter(id -> random.nextBoolean()).forEach(id -> add.accept(owner, id));
  }

  private <T> T pick(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private Timestamp time(int later) {
    return Timestamp.newBuilder().setSeconds(seconds + later).build();
  }

  private RoundRecord round() {
    return replica.round().round().orElseThrow();
  }

  private MarketState market() {
    return replica.round().market(round().getMarket());
  }
}
