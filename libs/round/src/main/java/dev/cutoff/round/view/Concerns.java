package dev.cutoff.round.view;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.RunRequested;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.lists.Progress;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.RemarkMessages;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds what would fail a run or cost places, without solving it. */
public final class Concerns {
  static final int MOST_NAMED = 20;

  private final RoundView round;
  private final RoundPlan plan;
  private final List<String> proposals;
  private final Demand demand;
  private final Map<String, Supervisor> staff;
  private final Map<String, Long> takers = new HashMap<>();
  private final List<Concern> found = new ArrayList<>();

  private Concerns(RoundView round, RunInput input) {
    this.round = round;
    plan = round.plan();
    proposals = input.lists().proposals();
    demand = Demand.in(input.lists(), plan);
    staff = Maps.uniqueIndex(demand.supervisors(), Supervisor::getId);
  }

  /** The gravest first. */
  public static List<Concern> of(RoundView round, RunRequested run) {
    RunInput input = round.inputOf(run);
    Concerns concerns = new Concerns(round, input);
    concerns.found.addAll(Obstacles.of(round, input, RunMessages.decode(run.getOptions())));
    RemarkMessages.decode(
            round.record().getImportWarningsList(), round.record().getImportRemarksList())
        .all()
        .stream()
        .limit(MOST_NAMED)
        .forEach(
            warning ->
                concerns.found.add(
                    Concern.newBuilder()
                        .setKind(ConcernKind.CONCERN_KIND_READING)
                        .setText(warning.toString())
                        .addAllRemarks(RemarkMessages.encode(List.of(warning)))
                        .build()));
    concerns.rankings();
    concerns.projects();
    concerns.applicants();
    concerns.places();
    concerns.plan();
    concerns.offers(run);
    concerns.twins();
    concerns.lapsedPlaces();
    return concerns.found;
  }

  private void rankings() {
    boolean areAskedFor = round.hasStages() && !plan.getWithoutRankings() && !staff.isEmpty();
    if (!demand.hasRankings() && !areAskedFor) {
      return;
    }
    ofProjects(
        ConcernKind.CONCERN_KIND_SILENT_PROJECTS,
        project -> demand.said(project).ranked().isEmpty() && demand.progress(project).isDue(),
        "ranked nobody. If the unranked are put last, such a project goes by score, then by"
            + " lottery.");
    ofApplicants(
        ConcernKind.CONCERN_KIND_UNRANKED_APPLICANTS,
        applicant ->
            demand.anyChoice(
                applicant,
                project ->
                    !demand.said(project).covers(applicant.getId())
                        && !demand.said(project).ranked().isEmpty()
                        && accepts(project, applicant)),
        "chosen a project that ranked others, and neither ranked nor refused them. Put last, they"
            + " can still get a place there.");
  }

  private void projects() {
    ofProjects(
        ConcernKind.CONCERN_KIND_CLOSED_PROJECTS,
        project -> project.getCapacity() == 0,
        "no places. Applicants go on to their next choice.");
    ofProjects(
        ConcernKind.CONCERN_KIND_CLOSED_PROJECTS,
        project -> project.getCapacity() > 0 && isUnfunded(project),
        "only supervisors with a budget or head count of 0. Applicants go on to their next"
            + " choice.");
    ofProjects(
        ConcernKind.CONCERN_KIND_CLOSED_PROJECTS,
        project -> project.getCapacity() > 0 && isShort(project),
        "fewer applicants than the minimum. Such a project runs only if someone has been promised a"
            + " place there.");
    add(
        ConcernKind.CONCERN_KIND_UNAPPROVED_PROJECTS,
        Table.PROJECTS,
        proposals,
        "proposed project",
        "not been approved. A run places nobody there.");
  }

  private void applicants() {
    Set<String> canRun =
        demand.projects().stream()
            .filter(project -> !isUnfunded(project) && !isShort(project))
            .map(Project::getId)
            .collect(toSet());
    Predicate<Applicant> seeks = demand::seeksAPlace;
    Predicate<Applicant> hasChosen = applicant -> demand.choosing(applicant).hasChosen();
    ofApplicants(
        ConcernKind.CONCERN_KIND_NO_CHOICES,
        seeks.and(hasChosen.negate()),
        "chosen nothing that is on offer. They get no place, unless the run places leftovers.");
    ofApplicants(
        ConcernKind.CONCERN_KIND_NO_OPEN_CHOICE,
        applicant ->
            !demand.anyChoice(
                    applicant,
                    project -> canRun.contains(project.getId()) && accepts(project, applicant))
                && seeks.and(hasChosen).test(applicant),
        "chosen only projects that cannot run, that said no, or that are not open to them.");
    ofApplicants(
        ConcernKind.CONCERN_KIND_SHORT_LISTS,
        applicant ->
            plan.getFewestChoices() > 1
                && !demand.choosing(applicant).isEnough()
                && seeks.and(hasChosen).test(applicant),
        "fewer than the "
            + plan.getFewestChoices()
            + " choices asked for. Short lists count as they are.");
  }

  private void places() {
    long places =
        demand.projects().stream()
            .filter(project -> !isUnfunded(project))
            .mapToLong(Project::getCapacity)
            .sum();
    long applicants = demand.applicants().stream().mapToLong(Concerns::people).sum();
    if (places < applicants) {
      add(
          ConcernKind.CONCERN_KIND_TOO_FEW_PLACES,
          (demand.projects().stream().anyMatch(this::isUnfunded)
                  ? "The projects that can take anyone offer "
                  : "The projects offer ")
              + Words.count(places, "place")
              + " for "
              + Words.count(applicants, "applicant")
              + ", so at least "
              + (applicants - places)
              + " cannot be placed.");
    }
  }

  private void plan() {
    ofProjects(
        ConcernKind.CONCERN_KIND_AGAINST_THE_PLAN,
        project ->
            !plan.getWithoutMoney()
                && !project.getCost().isEmpty()
                && !isZero(project.getCost())
                && team(project).anyMatch(Concerns::hasNoLimit),
        "a supervisor with no limit on what they pay. Set a budget, unless that is meant.");
    boolean hasMoney = round.hasStages() && round.hasMoney();
    ofProjects(
        ConcernKind.CONCERN_KIND_AGAINST_THE_PLAN,
        project -> hasMoney && project.getCost().isEmpty(),
        staff.isEmpty()
            ? "no cost and no supervisor, though the round is set up with money. Nobody pays for"
                + " anything."
            : "no cost, so a place there costs 1. Give it its cost.");
    if (plan.getWithoutRankings() && demand.hasRankings()) {
      add(
          ConcernKind.CONCERN_KIND_AGAINST_THE_PLAN,
          "The round is set up without rankings, but holds some. They count until they are"
              + " removed.");
    }
    if (plan.getWithoutMoney()
        && staff.values().stream()
            .anyMatch(supervisor -> supervisor.getUnit() == BudgetUnit.BUDGET_UNIT_UNSPECIFIED)) {
      add(
          ConcernKind.CONCERN_KIND_AGAINST_THE_PLAN,
          "The round is set up without money, but supervisors have budgets. They count until they"
              + " are removed.");
    }
  }

  private void offers(RunRequested run) {
    if (!round.record().hasOffers()) {
      return;
    }
    add(
        ConcernKind.CONCERN_KIND_UNANSWERED_OFFERS,
        Table.APPLICANTS,
        round.facts().ofAllTold().filter(Standing::isSilent).map(Standing::applicant).toList(),
        "applicant",
        "not answered their offer. "
            + (run.getSilence() != Answer.ANSWER_UNSPECIFIED
                ? "The deadline has passed, so a pass that holds the published places takes that to"
                    + " mean: "
                    + OfferBook.meaning(run.getSilence())
                    + ". Nothing is recorded until it is published."
                : run.getFollows() == round.record().getPublishedRun()
                    ? "Until the deadline they hold their place."
                    : "This run does not hold their place."));
  }

  private void twins() {
    for (EntryKind kind :
        round.hasStages()
            ? List.of(EntryKind.ENTRY_KIND_APPLICANT, EntryKind.ENTRY_KIND_SUPERVISOR)
            : List.<EntryKind>of()) {
      List<Entry> all =
          (kind == EntryKind.ENTRY_KIND_APPLICANT ? demand.applicants() : demand.supervisors())
              .stream().map(Entries::holding).toList();

      add(
          ConcernKind.CONCERN_KIND_TWINS,
          Entries.table(kind),
          new Twins(all).doubtful(),
          RunMessages.word(kind),
          "the name or the address of another. If someone was entered twice, withdraw one.");
    }
  }

  private void lapsedPlaces() {
    Facts facts = round.facts();
    Predicate<String> isGone = project -> !project.isEmpty() && !facts.isOnOffer(project);
    add(
        ConcernKind.CONCERN_KIND_LAPSED_PLACES,
        Table.APPLICANTS,
        Stream.concat(
                facts.told().applicants().stream()
                    .filter(
                        id ->
                            isGone.test(facts.told().idOf(id))
                                && facts
                                    .of(id)
                                    .lapse()
                                    .equals(Optional.of(Lapse.LAPSE_PROJECT_WITHDRAWN))),
                new Placements(round)
                    .idlePins().stream()
                        .map(Standing.Pin::placement)
                        .filter(
                            pin ->
                                pin.getKind() != PlacementKind.PLACEMENT_KIND_DECLINED
                                    && isGone.test(pin.getProject()))
                        .map(Placement::getApplicant))
            .distinct()
            .toList(),
        "applicant",
        "a place at a project that has been withdrawn. A run places them by their other choices, if"
            + " it can.");
  }

  private boolean accepts(Project project, Applicant applicant) {
    return Progress.isEligible(project, applicant)
        && !demand.said(project).refused().contains(applicant.getId());
  }

  private boolean isUnfunded(Project project) {
    return project.getSupervisorsCount() > 0
        && !isZero(project.getCost())
        && team(project)
            .allMatch(supervisor -> !hasNoLimit(supervisor) && isZero(supervisor.getBudget()));
  }

  private boolean isShort(Project project) {
    return project.getMinimum() > 0
        && takers.computeIfAbsent(
                project.getId(),
                id ->
                    demand.choosersOf(project).stream()
                        .filter(applicant -> accepts(project, applicant))
                        .mapToLong(Concerns::people)
                        .sum())
            < project.getMinimum();
  }

  private Stream<Supervisor> team(Project project) {
    return project.getSupervisorsList().stream()
        .map(share -> requireNonNull(staff.get(share.getSupervisor())));
  }

  private static long people(Applicant applicant) {
    return applicant.hasSize() ? applicant.getSize() : 1;
  }

  private static boolean hasNoLimit(Supervisor supervisor) {
    return supervisor.getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT;
  }

  private static boolean isZero(String decimal) {
    BigDecimal value = Decimals.parse(decimal);
    return value != null && value.signum() == 0;
  }

  /** Of those that someone chose. */
  private void ofProjects(ConcernKind kind, Predicate<Project> test, String what) {
    add(
        kind,
        Table.PROJECTS,
        demand.projects().stream()
            .filter(project -> test.test(project) && !demand.choosersOf(project).isEmpty())
            .map(Project::getId)
            .toList(),
        "chosen project",
        what);
  }

  private void ofApplicants(ConcernKind kind, Predicate<Applicant> test, String what) {
    add(
        kind,
        Table.APPLICANTS,
        demand.applicants().stream().filter(test).map(Applicant::getId).toList(),
        "applicant",
        what);
  }

  private void add(ConcernKind kind, String text) {
    found.add(Concern.newBuilder().setKind(kind).setText(text).build());
  }

  /** Says that so many of a noun have something. */
  private void add(ConcernKind kind, Table table, List<String> ids, String noun, String what) {
    List<String> named = ids.subList(0, Math.min(ids.size(), MOST_NAMED));
    if (!ids.isEmpty()) {
      found.add(
          Concern.newBuilder()
              .setKind(kind)
              .setText(
                  Words.count(ids.size(), noun) + (ids.size() == 1 ? " has " : " have ") + what)
              .addAllIds(kind == ConcernKind.CONCERN_KIND_TWINS ? List.of() : named)
              .addAllEntries(named.stream().map(id -> round.name().entry(table, id)).toList())
              .setCount(ids.size())
              .build());
    }
  }
}
