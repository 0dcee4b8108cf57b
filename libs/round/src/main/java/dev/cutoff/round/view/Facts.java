package dev.cutoff.round.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.cutoff.cache.v1.AnswerLog;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Answers;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.RoundState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gathers the {@link Standing} of applicants, as the round stood at one revision. Not thread-safe.
 */
public final class Facts {
  /** Beyond so many, one reading of everything is quicker than three for each applicant. */
  private static final int FEW = 200;

  private final MarketState market;
  private final Answers answers;
  private final RunRecord toldRun;
  private final Supplier<Places> told;
  private final Map<String, Boolean> onOffer = new HashMap<>();
  private final Supplier<Function<String, Standing>> everyone = Suppliers.memoize(this::ofMany);
  private int lookups;

  /** Takes the number of the run that had been published last. */
  Facts(RoundState state, MarketState market, long revision, int told, Results results) {
    this.market = market;
    answers = state.answersAt(revision);
    toldRun = state.run(told).orElse(RunRecord.getDefaultInstance());
    this.told = Suppliers.memoize(() -> Places.of(state, told, results));
  }

  /** Of the run that was published last, even if it has been hidden since. */
  public Places told() {
    return told.get();
  }

  public Standing of(String applicant) {
    if (++lookups > FEW) {
      return everyone.get().apply(applicant);
    }
    return of(
        applicant,
        market.applicant(applicant).isPresent(),
        market.find(EntryKind.ENTRY_KIND_PLACEMENT, applicant),
        answers.of(applicant));
  }

  /** The same for many, from one reading of all pins and answers. */
  Function<String, Standing> ofMany() {
    return ofMany(market.ids(EntryKind.ENTRY_KIND_APPLICANT)::contains);
  }

  Function<String, Standing> ofMany(Predicate<String> isPresent) {
    Map<String, MarketState.Versioned> pins = pins();
    Map<String, AnswerLog> logs = answers.all();
    return id ->
        of(
            id,
            isPresent.test(id),
            Optional.ofNullable(pins.get(id)),
            logs.getOrDefault(id, AnswerLog.getDefaultInstance()));
  }

  /** Of all who have a pin or have ever answered, by id. They may have left. */
  public List<Standing> ofAllWhoSpoke() {
    Map<String, MarketState.Versioned> pins = pins();
    Map<String, AnswerLog> logs = answers.all();
    return Sets.union(pins.keySet(), logs.keySet()).stream()
        .sorted(Comparator.comparing(id -> id.getBytes(UTF_8), Arrays::compareUnsigned))
        .map(
            id ->
                of(
                    id,
                    market.applicant(id).isPresent(),
                    Optional.ofNullable(pins.get(id)),
                    logs.getOrDefault(id, AnswerLog.getDefaultInstance())))
        .toList();
  }

  /** Of all whom the run that was published last had, in its order. */
  public Stream<Standing> ofAllTold() {
    return told().applicants().stream().map(ofMany());
  }

  public boolean isOnOffer(String project) {
    return onOffer.computeIfAbsent(project, market::isOnOffer);
  }

  private Map<String, MarketState.Versioned> pins() {
    return Maps.uniqueIndex(
        market.list(EntryKind.ENTRY_KIND_PLACEMENT, "", Integer.MAX_VALUE),
        stored -> Entries.id(stored.entry()));
  }

  private Standing of(
      String applicant,
      boolean isPresent,
      Optional<MarketState.Versioned> placement,
      AnswerLog log) {
    return new Standing(
        applicant,
        isPresent,
        placement.flatMap(this::asPin),
        log,
        placeIn(toldRun, told(), applicant),
        this::isOnOffer);
  }

  private Optional<Standing.Pin> asPin(MarketState.Versioned stored) {
    return Optional.of(market.originOf(stored))
        .filter(origin -> !origin.getByAnswer())
        .map(
            origin ->
                new Standing.Pin(
                    stored.entry().getPlacement(), origin.getRevision(), stored.revision()));
  }

  static Standing.Place placeIn(RunRecord run, Places places, String applicant) {
    return new Standing.Place(run.getNumber(), run.getRevision(), places.idOf(applicant));
  }
}
