package dev.cutoff.round.view;

import static java.util.stream.Collectors.toSet;

import com.google.rpc.Code;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Answers;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RunName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The market that a run solves, derived from what had been said when it was asked for. The matcher,
 * the check before a run and every reader of its outcome all take it from here.
 */
public final class RunInput {
  private final MarketState stored;
  private final Lists lists;
  private final List<Standing> silent = new ArrayList<>();
  private final MarketDecoder decoder;

  public RunInput(RoundState state, RunRecord run, Results results) {
    stored = state.market(run.getFrozen());
    RunRecord followed =
        run.getRun().getFollows().isEmpty()
            ? RunRecord.getDefaultInstance()
            : state
                .run(RunName.parse("follows", run.getRun().getFollows()).number())
                .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "The round has just been erased."));
    Places held = Places.of(state, followed.getNumber(), results);
    lists =
        run.getFromFacts()
            ? fromFacts(
                new Facts(state, stored, run.getRevision(), run.getTold(), results),
                run.getSilence(),
                id -> Facts.placeIn(followed, held, id))
            : fromPlacements(held);
    decoder = new MarketDecoder(lists.market());
  }

  private Lists fromFacts(Facts facts, Answer silence, Function<String, Standing.Place> held) {
    if (silence != Answer.ANSWER_UNSPECIFIED) {
      facts.ofAllTold().filter(Standing::isSilent).forEach(silent::add);
    }
    Set<String> leaving =
        silent.stream()
            .filter(any -> silence == Answer.ANSWER_LEAVE)
            .map(Standing::applicant)
            .collect(toSet());
    Lists given = Lists.asGiven(stored, leaving::contains);
    Predicate<String> isInMarket =
        project -> facts.isOnOffer(project) || given.standIns().contains(project);
    List<Applicant> applicants = given.market().getApplicantsList();
    return given.with(
        TeamPlacements.of(
                applicants,
                applicants.stream()
                    .map(Applicant::getId)
                    .map(facts.ofMany(present -> true))
                    .flatMap(
                        standing ->
                            standing
                                .placement(held.apply(standing.applicant()), silence, isInMarket)
                                .stream())
                    .toList())
            .stream()
            .map(Standing.Derived::placement)
            .toList());
  }

  /** Without stages or offers, and before format 3, a stored placement wins over a held place. */
  private Lists fromPlacements(Places held) {
    Lists present = Lists.closedUp(stored);
    MarketPart market = present.market();
    if (held.applicants().isEmpty()) {
      return present;
    }
    Set<String> named =
        TeamPlacements.withTeammates(
            market.getApplicantsList(),
            market.getPlacementsList().stream().map(Placement::getApplicant).collect(toSet()));
    Set<String> offered = market.getProjectsList().stream().map(Project::getId).collect(toSet());
    return present.with(
        Stream.concat(
                market.getPlacementsList().stream(),
                market.getApplicantsList().stream()
                    .map(Applicant::getId)
                    .filter(id -> !named.contains(id) && offered.contains(held.idOf(id)))
                    .map(id -> Answers.placement(id, held.idOf(id), Answer.ANSWER_HOLD)))
            .toList());
  }

  public MarketSpec spec() {
    return decoder.market();
  }

  Lists lists() {
    return lists;
  }

  /** Those whose silence the run takes for an answer. */
  List<Standing> silent() {
    return silent;
  }

  /**
   * Edits that are each valid can add up to a market that is not, such as a project nobody pays.
   */
  public List<Fault> faults() {
    List<Fault> faults = decoder.faults(MarketCheck::of);
    if (faults.isEmpty()) {
      return faults;
    }
    // A programme whose students have all gone is no slip.
    Set<String> once =
        Stream.concat(
                stored.all(EntryKind.ENTRY_KIND_APPLICANT).stream(), stored.deletions().entries())
            .map(entry -> Ids.key(entry.getApplicant().getProgramme()))
            .collect(toSet());
    return faults.stream()
        .filter(
            fault ->
                !(fault.field().equals("open_to")
                    && fault.item() >= 0
                    && once.contains(
                        Ids.key(spec().projects().get(fault.entry()).openTo().get(fault.item())))))
        .toList();
  }
}
