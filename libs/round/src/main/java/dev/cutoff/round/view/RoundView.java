package dev.cutoff.round.view;

import com.google.common.base.Suppliers;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.events.v1.RunRequested;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.Unranked;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One round at one instant. What takes long to find is kept, so it is not thread-safe. */
public final class RoundView {
  private final RoundName name;
  private final RoundState state;
  private final RoundRecord record;
  private final Instant now;
  private final Results results;
  private final Supplier<Facts> facts;
  private final Supplier<Demand> demand;

  private RoundView(
      RoundName name,
      RoundState state,
      RoundRecord record,
      Instant now,
      Results results,
      @Nullable RoundView same) {
    this.name = name;
    this.state = state;
    this.record = record;
    this.now = now;
    this.results = results;
    facts =
        Suppliers.memoize(
            () ->
                new Facts(
                    state, market(), record.getRevision(), record.getLastPublishedRun(), results));
    demand = same != null ? same.demand : Suppliers.memoize(() -> Demand.in(this));
  }

  public static Optional<RoundView> find(
      State state, RoundName name, Instant now, Results results) {
    RoundState round = new RoundState(state, StreamKey.of(name));
    return round.round().map(record -> new RoundView(name, round, record, now, results, null));
  }

  /** The round as it is by then, unless it has been erased. */
  public Optional<RoundView> at(Instant later) {
    return state
        .round()
        .map(
            latest ->
                new RoundView(
                    name, state, latest, later, results, latest.equals(record) ? this : null));
  }

  public RoundName name() {
    return name;
  }

  public RoundState state() {
    return state;
  }

  public RoundRecord record() {
    return record;
  }

  public Instant now() {
    return now;
  }

  public RoundSettings settings() {
    return record.getSettings();
  }

  public RoundPlan plan() {
    return settings().getPlan();
  }

  public MarketState market() {
    return state.market(record.getMarket());
  }

  public String marketEtag() {
    return Long.toString(record.getMarket().getRevision());
  }

  public Agenda agenda(Role role) {
    return new Agenda(record, role, now);
  }

  public boolean hasStages() {
    return Openings.hasStages(settings());
  }

  /**
   * Whether it has stages or offers. Any other round keeps the plainer rules that programs rely on.
   */
  public boolean isGuarded() {
    return hasStages() || record.hasOffers() || record.getLastAnswer() > 0;
  }

  public boolean isPublished() {
    return record.getPublishedRun() != 0;
  }

  public Facts facts() {
    return facts.get();
  }

  public Mentions mentions() {
    return results.digest(record, Mentions.class, Mentions::new);
  }

  WaitingLists waitingLists() {
    return results.digest(record, WaitingLists.class, WaitingLists::new);
  }

  /** The same round at the same instant, with nothing kept. */
  RoundView afresh() {
    return new RoundView(name, state, record, now, results, null);
  }

  /** It reads the whole market. */
  public Demand demand() {
    return demand.get();
  }

  /** Whether its supervisors have head counts, and not budgets of money. */
  public boolean countsPlaces() {
    boolean nobodyHasALimit =
        market().all(EntryKind.ENTRY_KIND_SUPERVISOR).stream()
            .allMatch(entry -> entry.getSupervisor().getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT);
    return !hasFunds()
        && ((nobodyHasALimit && hasStages())
            ? plan().getWithoutMoney()
            : StandIns.countsPlaces(market()));
  }

  public boolean hasFunds() {
    return !market().list(EntryKind.ENTRY_KIND_FUND, "", 1).isEmpty();
  }

  public boolean hasMoney() {
    return !countsPlaces()
        && (hasStages()
            || hasFunds()
            || market().all(EntryKind.ENTRY_KIND_SUPERVISOR).stream()
                .anyMatch(
                    entry ->
                        entry.getSupervisor().getUnit() == BudgetUnit.BUDGET_UNIT_UNSPECIFIED));
  }

  /**
   * The goal is the one that its rules call for. With stages, only a no refuses anyone. The caller
   * may ask otherwise.
   */
  public RunOptions withDefaults(RunOptions asked) {
    RunOptions aimed =
        RunMessages.withUsualGoal(
            asked,
            () ->
                new MarketDecoder(
                        Entries.toMarket(
                            Stream.of(
                                    EntryKind.ENTRY_KIND_PROJECT,
                                    EntryKind.ENTRY_KIND_SUPERVISOR,
                                    EntryKind.ENTRY_KIND_LIMIT,
                                    EntryKind.ENTRY_KIND_ROOM)
                                .flatMap(kind -> market().all(kind).stream())
                                .filter(entry -> !entry.getProject().getProposed())
                                .toList()))
                    .market());
    return hasStages() && asked.getUnranked() == Unranked.UNRANKED_UNSPECIFIED
        ? aimed.toBuilder().setUnranked(Unranked.UNRANKED_LAST).build()
        : aimed;
  }

  /**
   * What a run that is asked for now would be. With stages or offers, it holds the published places
   * by default.
   *
   * @param follows the number of a run, or 0
   */
  public RunRequested nextRun(RunOptions asked, int follows, boolean afresh) {
    int followed = isGuarded() && !afresh && follows == 0 ? record.getPublishedRun() : follows;
    boolean takesSilence =
        followed == record.getPublishedRun() && agenda(Role.ROLE_APPLICANT).haveAnswersClosed();
    return RunRequested.newBuilder()
        .setOptions(
            withDefaults(asked).toBuilder()
                .setKeepPayments(
                    asked.getKeepPayments() || (followed != 0 && plan().getKeepPayments())))
        .setFollows(followed)
        .setFromFacts(isGuarded())
        .setSilence(takesSilence ? record.getOffers().getSilence() : Answer.ANSWER_UNSPECIFIED)
        .build();
  }

  /** The market that this run would solve, if it were the round's next event. */
  public RunInput inputOf(RunRequested run) {
    if (run.getFollows() != 0) {
      succeeded(run.getFollows());
    }
    return inputOf(
        RunRecord.newBuilder()
            .setRun(Run.newBuilder().setFollows(runName(run.getFollows())))
            .setFrozen(record.getMarket())
            .setFromFacts(run.getFromFacts())
            .setSilence(run.getSilence())
            .setRevision(record.getRevision())
            .setTold(record.getLastPublishedRun())
            .build());
  }

  RunInput inputOf(RunRecord run) {
    return new RunInput(state, run, results);
  }

  /** Empty for 0. */
  public String runName(int number) {
    return number == 0 ? "" : name.run(number).toString();
  }

  public RunRecord run(int number) {
    return state
        .run(number)
        .orElseThrow(
            () ->
                new Refusal(
                    Code.NOT_FOUND,
                    "The round " + Words.quote(name.round()) + " has no run " + number + "."));
  }

  public Solved solved(int number) {
    RunRecord run = succeeded(number);
    return results.solved(run, () -> Solved.decode(name.run(number), state, run, inputOf(run)));
  }

  private RunRecord succeeded(int number) {
    RunRecord found = run(number);
    Run run = found.getRun();
    if (run.getState() != RunState.RUN_STATE_SUCCEEDED) {
      throw Refusal.notNow(
          "Run "
              + number
              + " has no outcome: its state is "
              + RunMessages.word(run.getState())
              + ". "
              + (RunMessages.hasEnded(run) ? run.getFailure() : "Wait for it to end."));
    }
    return found;
  }

  /** As the API shows it. */
  public Round resource() {
    Round.Builder resource =
        resource(settings()).toBuilder()
            .setName(record.getName())
            .setEtag(Long.toString(record.getSettingsRevision()))
            .setCreateTime(record.getCreateTime())
            .setMarketEtag(marketEtag())
            .setLatestRun(runName(record.getRuns()))
            .setPublishedRun(runName(record.getPublishedRun()))
            .setLastPublishedRun(runName(record.getLastPublishedRun()));
    return record.hasOffers() ? resource.setOffers(record.getOffers()).build() : resource.build();
  }

  /** The part of a round that its coordinator sets. */
  public static Round resource(RoundSettings settings) {
    Round.Builder resource =
        Round.newBuilder()
            .setDisplayName(settings.getDisplayName())
            .setStageValue(settings.getStageValue());
    if (settings.hasPlan()) {
      resource.setPlan(settings.getPlan());
    }
    if (settings.hasEraseTime()) {
      resource.setEraseTime(settings.getEraseTime());
    }
    if (settings.hasDeadline()) {
      resource.setDeadline(settings.getDeadline());
    }
    if (settings.hasSupervisorDeadline()) {
      resource.setSupervisorDeadline(settings.getSupervisorDeadline());
    }
    return resource.build();
  }
}
