package dev.cutoff.intake.console.projects;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Share;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gathers what staff see of projects. */
@Singleton
public final class ProjectPages {
  private final Entries entries;

  ProjectPages(Entries entries) {
    this.entries = entries;
  }

  public View list(RoundVisit in) {
    Names names = entries.names(in);
    Demand demand = in.isCoordinator() ? entries.demand(in) : null;
    Search search = new Search(in.query("q"));
    Predicate<Project> shown =
        project ->
            switch (in.query("show")) {
              case "proposed" -> project.getProposed();
              case "unranked" -> demand != null && demand.progress(project).isDue();
              case "unchosen" -> demand != null && demand.choosersOf(project).isEmpty();
              default -> true;
            };
    List<Project> found =
        entries.all(in, EntryType.PROJECT).stream()
            .filter(shown)
            .filter(project -> search.finds(names.textsOf(project)))
            .toList();
    return new ProjectListPage(
        in.frame(Tab.PROJECTS, "Projects"), Slice.of(in.visit(), found), names, demand);
  }

  public View project(RoundVisit in) {
    Project project = entries.get(in, EntryType.PROJECT, in.query("project"));
    return new ProjectPage(
        in.frame(Tab.PROJECTS, Names.of(project)),
        project,
        entries.names(in),
        entries.amounts(in),
        isOwn(in, project),
        entries.dependants(in, EntryType.PROJECT, project.getId()));
  }

  View form(RoundVisit in, Draft draft) {
    Project project = stored(in);
    return new ProjectFormPage(
        in.frame(
            in.isCoordinator() ? Tab.PROJECTS : Tab.HOME,
            project.getId().isEmpty()
                ? (in.isCoordinator() ? "Add a project" : "Propose a project")
                : "Edit " + Names.of(project)),
        project.getId(),
        draft.over(project, Project.class, ProjectForm::of),
        staff(in, project),
        entries.amounts(in),
        in.isCoordinator() ? entries.selectors(in) : SelectorRows.NONE);
  }

  /** One of its own who has been withdrawn is among them, so that saving does not drop them. */
  private List<Option> staff(RoundVisit in, Project project) {
    List<Option> present = entries.names(in).options();
    UnaryOperator<String> labels = entries.labels(in, EntryType.SUPERVISOR);
    return Stream.concat(
            present.stream(),
            project.getSupervisorsList().stream()
                .map(Share::getSupervisor)
                .filter(id -> present.stream().noneMatch(option -> option.value().equals(id)))
                .map(id -> new Option(id, labels.apply(id) + " (withdrawn)")))
        .toList();
  }

  /** The project that the address names, or what a new one starts as. */
  Project stored(RoundVisit in) {
    Project.Builder fresh = Project.newBuilder().setCapacity(1);
    if (!in.isCoordinator()) {
      fresh.addSupervisorsBuilder().setSupervisor(in.caller().getSubject());
    }
    Project project =
        in.query("project").isEmpty()
            ? fresh.build()
            : entries.get(in, EntryType.PROJECT, in.query("project"));
    if (!isOwn(in, project) || !(in.isCoordinator() || in.hasStages())) {
      throw Errors.of(Status.Code.PERMISSION_DENIED, "Ask the coordinator to change this project.");
    }
    return project;
  }

  private static boolean isOwn(RoundVisit in, Project project) {
    return in.isCoordinator() || Access.isOnTeam(in.caller(), project);
  }
}
