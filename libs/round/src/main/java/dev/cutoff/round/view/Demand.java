package dev.cutoff.round.view;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Choosing;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.lists.Progress;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Appraisals;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Who chose each project, and who still has choosing or ranking to do. For coordinators. */
public final class Demand {
  private final RoundPlan plan;
  private final List<Applicant> applicants;
  private final List<Supervisor> supervisors;
  private final Map<String, Project> projects = new LinkedHashMap<>();
  private final Map<String, Progress> progress = new HashMap<>();
  private final int proposals;
  private final ListMultimap<String, Project> supervised = ArrayListMultimap.create();
  private final Supplier<ListMultimap<String, Applicant>> choosers =
      Suppliers.memoize(this::byChoice);
  private final Supplier<Set<String>> promised;
  private final Supplier<Appraisals> appraisals;

  /** Rankings and placements are read only if a page asks about them. */
  private Demand(
      MarketPart market,
      Predicate<Project> isOnOffer,
      Supplier<List<Ranking>> rankings,
      Supplier<List<Placement>> placements,
      RoundPlan plan) {
    this.plan = plan;
    applicants = TeamSheet.withTeamLists(market.getApplicantsList());
    supervisors = market.getSupervisorsList();
    for (Project project : market.getProjectsList()) {
      if (isOnOffer.test(project)) {
        projects.put(project.getId(), project);
        project
            .getSupervisorsList()
            .forEach(share -> supervised.put(share.getSupervisor(), project));
      }
    }
    proposals = market.getProjectsCount() - projects.size();
    appraisals =
        Suppliers.memoize(
            () ->
                new Appraisals(
                    market.toBuilder().clearRankings().addAllRankings(rankings.get()).build()));
    promised =
        Suppliers.memoize(
            () ->
                placements.get().stream()
                    .filter(
                        placement -> placement.getKind() != PlacementKind.PLACEMENT_KIND_DECLINED)
                    .map(Placement::getApplicant)
                    .collect(toSet()));
  }

  /** As the round stands. */
  static Demand in(RoundView round) {
    MarketState market = round.market();
    return new Demand(
        Entries.toMarket(
            Stream.of(
                    EntryKind.ENTRY_KIND_APPLICANT,
                    EntryKind.ENTRY_KIND_PROJECT,
                    EntryKind.ENTRY_KIND_SUPERVISOR)
                .flatMap(kind -> market.all(kind).stream())
                .toList()),
        project -> !project.getProposed(),
        () -> market.all(EntryKind.ENTRY_KIND_RANKING).stream().map(Entry::getRanking).toList(),
        new Placements(round)::inForce,
        round.plan());
  }

  /** As a run would find it. */
  static Demand in(Lists lists, RoundPlan plan) {
    MarketPart market = lists.market();
    return new Demand(
        market,
        project -> !lists.standIns().contains(project.getId()),
        market::getRankingsList,
        market::getPlacementsList,
        plan);
  }

  private ListMultimap<String, Applicant> byChoice() {
    ListMultimap<String, Applicant> byProject = ArrayListMultimap.create();
    for (Applicant applicant : applicants) {
      for (Choice choice : applicant.getChoicesList()) {
        byProject.put(choice.getProject(), applicant);
      }
    }
    return byProject;
  }

  /** How many projects await approval. */
  public int proposals() {
    return proposals;
  }

  /** Whether any of their choices is on offer, and passes the test. */
  boolean anyChoice(Applicant applicant, Predicate<Project> test) {
    for (Choice choice : applicant.getChoicesList()) {
      Project project = projects.get(choice.getProject());
      if (project != null && test.test(project)) {
        return true;
      }
    }
    return false;
  }

  public List<Applicant> applicants() {
    return applicants;
  }

  /** Those that are on offer. */
  public List<Project> projects() {
    return List.copyOf(projects.values());
  }

  public List<Supervisor> supervisors() {
    return supervisors;
  }

  /** Those of their choices that are on offer, best first. */
  public List<Project> chosenBy(Applicant applicant) {
    return Order.ofChoices(applicant).ids().stream()
        .flatMap(id -> Stream.ofNullable(projects.get(id)))
        .toList();
  }

  public Choosing choosing(Applicant applicant) {
    return Choosing.of(applicant, projects::containsKey, plan);
  }

  /** Whether their list matters, which it need not if they have been promised a place. */
  public boolean seeksAPlace(Applicant applicant) {
    return !promised.get().contains(applicant.getId());
  }

  public List<Applicant> choosersOf(Project project) {
    return Collections.unmodifiableList(choosers.get().get(project.getId()));
  }

  /** Those who put it first, alone or in a tie. */
  public int firsts(Project project) {
    return (int)
        choosersOf(project).stream()
            .filter(applicant -> Order.ofChoices(applicant).numberOf(project.getId()) == 1)
            .count();
  }

  public Progress progress(Project project) {
    return projects.containsKey(project.getId())
        ? progress.computeIfAbsent(
            project.getId(), id -> Progress.of(project, said(project), choosersOf(project)))
        : Progress.NONE;
  }

  /** Of all their projects together. */
  public Progress progress(String supervisor) {
    return projectsOf(supervisor).stream()
        .map(this::progress)
        .reduce(Progress.NONE, Progress::plus);
  }

  public List<Project> projectsOf(String supervisor) {
    return Collections.unmodifiableList(supervised.get(supervisor));
  }

  Appraisals.Said said(Project project) {
    return appraisals.get().of(project.getId());
  }

  boolean hasRankings() {
    return !appraisals.get().isEmpty();
  }
}
