package dev.cutoff.intake.app;

import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.Event;
import dev.cutoff.platform.Headroom;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.Decision;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.Footprint;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.UniversityLimits;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The limits on the markets and runs that one university may have at once. Each replica counts for
 * itself.
 */
@Singleton
public final class Quotas {
  /** The largest single edit of an applicant: some thousands of choices. */
  private static final int APPLICANT_EDIT_BYTES = 64 << 10;

  private final View view;
  private final Rates rates;
  private final Headroom headroom;
  private final Limits limits;
  private final Map<String, AtomicLong> importing = new ConcurrentHashMap<>();
  private final Map<String, AtomicLong> importFootprints = new ConcurrentHashMap<>();
  private final Map<String, List<Boolean>> starting = new ConcurrentHashMap<>();

  Quotas(View view, Headroom headroom, Rates rates, Limits limits) {
    this.rates = rates;
    this.headroom = headroom;
    this.view = view;
    this.limits = limits;
  }

  /** Makes a decision, with room for the whole market if it must read that. */
  Decision deciding(RoundView round, Command command, Supplier<Decision> decide) {
    return command instanceof Command.SendMail
        ? holding(round.record().getFootprint(), decide)
        : decide.get();
  }

  /** Stores an event, unless that would take its round or its university past a limit. */
  Verdict admit(Caller caller, RoundView round, Event event, Supplier<Verdict> store) {
    switch (event.getChangeCase()) {
      case ENTRY_SAVED -> {
        checkEdit(
            caller,
            round.record().getMarketBytes(),
            event.getEntrySaved().getEntry().getSerializedSize());
        checkGrowth(round, List.of(event.getEntrySaved().getEntry()));
      }
      case TEAM_CHANGED -> {
        List<Entry> saved =
            event.getTeamChanged().getSavedList().stream().map(Entries::holding).toList();
        checkEdit(
            caller,
            round.record().getMarketBytes(),
            event.getSerializedSize() / Math.max(1, saved.size()));
        checkGrowth(round, saved);
      }
      case ENTRY_RESTORED ->
          checkGrowth(
              round,
              withdrawn(
                  round, event.getEntryRestored().getKind(), event.getEntryRestored().getId()));
      case ENTRY_REINSTATED ->
          checkGrowth(
              round,
              withdrawn(
                  round, event.getEntryReinstated().getKind(), event.getEntryReinstated().getId()));
      case MARKET_IMPORTED ->
          checkGrowth(
              round,
              event.getMarketImported().getMerge()
                  ? Entries.of(event.getMarketImported().getMarket())
                  : List.of());
      case RUN_REQUESTED -> {
        checkFootprint(round.record().getFootprint());
        return admitRun(round.name().university(), event.getRunRequested().getOptions(), store);
      }
      default -> {}
    }
    return store.get();
  }

  private static List<Entry> withdrawn(RoundView round, EntryKind kind, String id) {
    return round
        .market()
        .deletions()
        .find(kind, id)
        .map(Deletions.Deletion::entries)
        .orElse(List.of());
  }

  private void checkEdit(Caller caller, long storedBytes, int editBytes) {
    if (caller.getRole() == Role.ROLE_APPLICANT && editBytes > APPLICANT_EDIT_BYTES) {
      throw exhausted(
          "The list is past the limit of "
              + (APPLICANT_EDIT_BYTES >> 10)
              + " KB. Choose fewer projects.");
    }
    rates.checkSaving(caller, editBytes);
    checkMarket(caller.getUniversity(), storedBytes + editBytes);
  }

  private long marketBytes(String university) {
    return (long) limits.of(university).getMarketMb() << 20;
  }

  private void checkMarket(String university, long bytes) {
    long most = marketBytes(university);
    if (bytes > most) {
      throw exhausted(
          "The market would pass the limit of "
              + (most >> 20)
              + " MB. Split it, or ask the operator to raise your university's limit or"
              + " CUTOFF_MAX_MARKET_MB.");
    }
  }

  /** For a round that does not exist yet. */
  public void checkNewRound(String university) {
    int most = limits.of(university).getRounds();
    if (most > 0 && RoundState.roundIds(view.current(), university, "", most).size() >= most) {
      throw exhausted(
          "Your university is at its limit of "
              + Words.count(most, "round")
              + ". Erase one, or ask the operator to raise the limit.");
    }
  }

  /** Refuses a market that a run could not hold. */
  public void checkFootprint(long footprint) {
    headroom
        .refusal(footprint)
        .ifPresent(
            reason -> {
              throw exhausted(reason);
            });
  }

  /** A market that is too large already may still shrink. */
  private void checkGrowth(RoundView round, List<Entry> saved) {
    long growth = saved.stream().mapToLong(entry -> Footprint.growth(round.market(), entry)).sum();
    if (growth > 0) {
      checkFootprint(round.record().getFootprint() + growth);
    }
  }

  /** The most memory that one market may take. */
  public long largestFootprint() {
    return headroom.largest();
  }

  /** Does work that holds a whole market, if there is room for it. */
  public <T> T holding(long footprint, Supplier<T> work) {
    checkFootprint(footprint);
    try (Headroom.Claim claim = headroom.claim()) {
      if (!claim.tryAdd(footprint)) {
        throw busy();
      }
      return work.get();
    }
  }

  private static StatusRuntimeException busy() {
    return Errors.of(
        Status.Code.UNAVAILABLE, "This replica is busy with other large markets. Try again.");
  }

  public Reservation reserveForImport(String university, long storedBytes) {
    return new Reservation(
        university,
        importing.computeIfAbsent(university, first -> new AtomicLong()),
        importFootprints.computeIfAbsent(university, first -> new AtomicLong()),
        storedBytes);
  }

  /**
   * Starts a run if the university has room for it. Runs that are still being started count too.
   */
  private <T> T admitRun(String university, RunOptions options, Supplier<T> start) {
    boolean isSearch = isSearch(options);
    UniversityLimits most = limits.of(university);
    int searchSeconds = most.getSearchSeconds();
    int runs = most.getRuns();
    int searches = most.getSearches();
    if (isSearch && options.getTimeLimit().getSeconds() > searchSeconds) {
      throw exhausted(
          "The time limit of "
              + options.getTimeLimit().getSeconds()
              + " seconds is past the most allowed, "
              + searchSeconds
              + ". Use a shorter one.");
    }
    List<Boolean> pending = starting.computeIfAbsent(university, first -> new ArrayList<>());
    synchronized (pending) {
      List<Boolean> active =
          Stream.concat(
                  pending.stream(),
                  RoundState.activeRuns(view.state(), university).stream()
                      .map(run -> isSearch(run.getOptions())))
              .toList();
      if (active.size() >= runs) {
        throw exhausted(
            "Your university is at its limit of "
                + Words.count(runs, "run")
                + " at once. Wait for one to end, or cancel one.");
      }
      if (isSearch && Collections.frequency(active, true) >= searches) {
        throw exhausted(
            "Your university is at its limit of "
                + Words.count(searches, "run")
                + " of the goals best, largest and strong at once. Wait for one to end, or cancel"
                + " one.");
      }
      pending.add(isSearch);
    }
    try {
      return start.get();
    } finally {
      synchronized (pending) {
        pending.remove(Boolean.valueOf(isSearch));
      }
    }
  }

  private static boolean isSearch(RunOptions options) {
    return RunMessages.decode(options).goal().needsSearch();
  }

  private static StatusRuntimeException exhausted(String message) {
    return Errors.of(Status.Code.RESOURCE_EXHAUSTED, message);
  }

  /**
   * The memory that one import holds until it is stored. A university's imports share one market's
   * worth.
   */
  public final class Reservation implements AutoCloseable {
    private final String university;
    private final AtomicLong ofUniversity;
    private final long storedBytes;
    private final AtomicLong footprintOfUniversity;
    private final Headroom.Claim claim = headroom.claim();
    private long own;
    private long footprint;

    private Reservation(
        String university,
        AtomicLong ofUniversity,
        AtomicLong footprintOfUniversity,
        long storedBytes) {
      this.university = university;
      this.footprintOfUniversity = footprintOfUniversity;
      this.ofUniversity = ofUniversity;
      this.storedBytes = storedBytes;
    }

    public void add(MarketPart part) {
      int bytes = part.getSerializedSize();
      checkMarket(university, storedBytes + own + bytes);
      long marketBytes = marketBytes(university);
      if (ofUniversity.addAndGet(bytes) > marketBytes) {
        ofUniversity.addAndGet(-bytes);
        throw exhausted(
            "Your university's imports in progress are past the limit of "
                + (marketBytes >> 20)
                + " MB together. Send them one after another.");
      }
      own += bytes;
      long more = Footprint.of(part);
      checkFootprint(footprint + more);
      footprint += more;
      if (footprintOfUniversity.addAndGet(more) > headroom.largest() || !claim.tryAdd(more)) {
        throw busy();
      }
    }

    @Override
    public void close() {
      ofUniversity.addAndGet(-own);
      own = 0;
      footprintOfUniversity.addAndGet(-footprint);
      footprint = 0;
      claim.close();
    }
  }
}
