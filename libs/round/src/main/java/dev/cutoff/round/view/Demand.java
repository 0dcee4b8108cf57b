package dev.cutoff.round.view;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Appraisals;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Who chose each project, and who still has choosing or ranking to do. For coordinators. */
public final class Demand {
  private final MarketPart market;
  private final RoundPlan plan;
  private final Map<String, Project> projects = new LinkedHashMap<>();
  private final ListMultimap<String, Applicant> choosers = ArrayListMultimap.create();
  private final ListMultimap<String, Project> supervised = ArrayListMultimap.create();
  private final Multiset<String> firsts = HashMultiset.create();
  private final Set<String> promised;
  private final Appraisals appraisals;

  Demand(Lists lists, RoundPlan plan) {
    this.plan = plan;
    market = lists.market();
    appraisals = new Appraisals(market);
    for (Project project : market.getProjectsList()) {
      if (!lists.standIns().contains(project.getId())) {
        projects.put(project.getId(), project);
        project
            .getSupervisorsList()
            .forEach(share -> supervised.put(share.getSupervisor(), project));
      }
    }
    for (Applicant applicant : market.getApplicantsList()) {
      applicant.getChoicesList().forEach(choice -> choosers.put(choice.getProject(), applicant));
      firsts.addAll(Order.ofChoices(applicant).best());
    }
    promised =
        market.getPlacementsList().stream()
            .filter(placement -> placement.getKind() != PlacementKind.PLACEMENT_KIND_DECLINED)
            .map(Placement::getApplicant)
            .collect(toSet());
  }

  public List<Applicant> applicants() {
    return market.getApplicantsList();
  }

  /** Those that are on offer. */
  public List<Project> projects() {
    return List.copyOf(projects.values());
  }

  public List<Supervisor> supervisors() {
    return market.getSupervisorsList();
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
    return !promised.contains(applicant.getId());
  }

  public List<Applicant> choosersOf(Project project) {
    return Collections.unmodifiableList(choosers.get(project.getId()));
  }

  /** Those who put it first, alone or in a tie. */
  public int firsts(Project project) {
    return firsts.count(project.getId());
  }

  public Progress progress(Project project) {
    return projects.containsKey(project.getId())
        ? Progress.of(project, said(project), choosersOf(project))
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
    return appraisals.of(project.getId());
  }

  boolean hasRankings() {
    return !appraisals.isEmpty();
  }
}
