package dev.cutoff.round.view;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Pruning;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A market in which every choice has the number that its applicant gave it.
 *
 * @param standIns the ids of chosen projects that are not on offer, and take part with no places
 * @param proposals the ids of all projects that await approval
 */
record Lists(MarketPart market, Set<String> standIns, List<String> proposals) {
  /** Without its placements, and without these applicants. */
  static Lists asGiven(MarketState stored, Predicate<String> leaves) {
    MarketPart all = stored.stored();
    List<Applicant> applicants =
        all.getApplicantsList().stream()
            .filter(applicant -> !leaves.test(applicant.getId()))
            .toList();
    // Only a project that is not on offer is asked about, and most rounds have none.
    Supplier<Set<String>> chosen =
        Suppliers.memoize(
            () ->
                applicants.stream()
                    .flatMap(applicant -> applicant.getChoicesList().stream())
                    .map(Choice::getProject)
                    .collect(toSet()));
    List<Deletions.Deletion> gone =
        stored.deletions().all().stream()
            .filter(
                deletion ->
                    deletion.entry().hasProject()
                        && chosen.get().contains(Entries.id(deletion.entry())))
            .toList();
    List<Project> projects =
        Stream.concat(
                all.getProjectsList().stream()
                    .filter(
                        project ->
                            !project.getProposed() || chosen.get().contains(project.getId())),
                gone.stream()
                    .map(
                        deletion ->
                            deletion.entry().getProject().toBuilder().setProposed(true).build()))
            .sorted(Comparator.comparingInt(Project::getPosition))
            .toList();
    Set<String> standIns =
        projects.stream().filter(Project::getProposed).map(Project::getId).collect(toSet());
    Set<String> offered =
        Sets.difference(projects.stream().map(Project::getId).collect(toSet()), standIns);
    return new Lists(
        withoutWithdrawnPayers(
            Pruning.of(
                all.toBuilder()
                    .clearPlacements()
                    .clearApplicants()
                    .addAllApplicants(applicants)
                    .clearProjects()
                    .addAllProjects(
                        projects.stream()
                            .map(project -> project.getProposed() ? standIn(project) : project)
                            .toList())
                    .clearRankings()
                    .addAllRankings(
                        all.getRankingsList().stream()
                            .filter(ranking -> offered.contains(ranking.getProject()))
                            .toList())
                    .build())),
        standIns,
        proposals(all.getProjectsList().stream()));
  }

  /** Only what is in the round, so that a later choice moves up. Its placements are as stored. */
  static Lists closedUp(MarketState stored) {
    MarketPart market = withoutWithdrawnPayers(stored.read());
    Set<String> projects = market.getProjectsList().stream().map(Project::getId).collect(toSet());
    List<Placement> placements =
        market.getPlacementsList().stream()
            .filter(placement -> projects.contains(placement.getProject()))
            .map(
                placement ->
                    placement.toBuilder()
                        .clearDeclined()
                        .addAllDeclined(
                            placement.getDeclinedList().stream()
                                .filter(projects::contains)
                                .toList())
                        .build())
            .toList();
    return new Lists(
            market,
            Set.of(),
            proposals(stored.all(EntryKind.ENTRY_KIND_PROJECT).stream().map(Entry::getProject)))
        .with(placements);
  }

  Lists with(List<Placement> placements) {
    return new Lists(
        market.toBuilder().clearPlacements().addAllPlacements(placements).build(),
        standIns,
        proposals);
  }

  private static List<String> proposals(Stream<Project> projects) {
    return projects.filter(Project::getProposed).map(Project::getId).toList();
  }

  /** It has nothing that could be at fault. */
  private static Project standIn(Project project) {
    return Project.newBuilder()
        .setId(project.getId())
        .setTitle(project.getTitle())
        .setPosition(project.getPosition())
        .setCost("0")
        .build();
  }

  private static MarketPart withoutWithdrawnPayers(MarketPart market) {
    Set<String> staff =
        market.getSupervisorsList().stream().map(Supervisor::getId).collect(toSet());
    MarketPart.Builder kept = market.toBuilder();
    for (int index = 0; index < market.getProjectsCount(); index++) {
      Project project = market.getProjects(index);
      List<Share> team =
          project.getSupervisorsList().stream()
              .filter(share -> staff.contains(share.getSupervisor()))
              .toList();
      if (team.size() < project.getSupervisorsCount()) {
        kept.setProjects(index, project.toBuilder().clearSupervisors().addAllSupervisors(team));
      }
    }
    return kept.build();
  }
}
