package dev.cutoff.round.command;

import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Placements;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.internal.ColumnFields;

/** What may become of a project, and what needs a coordinator's approval. */
record ProjectRules(RoundView round, Caller caller) {

  /** {@code before} is empty for a new project. */
  Project admit(Entry before, Project wanted, boolean byForm) {
    Project project =
        byForm && !before.hasProject() ? asTyped(Project.getDefaultInstance(), wanted) : wanted;
    if (caller.getRole() == Role.ROLE_SUPERVISOR) {
      project = asProposed(before, project);
    }
    String id = project.getId();
    if (project.getProposed()
        && before.hasProject()
        && !before.getProject().getProposed()
        && new Placements(round)
            .inForce().stream()
                .anyMatch(
                    placement ->
                        placement.getProject().equals(id)
                            && placement.getKind() != PlacementKind.PLACEMENT_KIND_DECLINED)) {
      throw Refusal.notNow(
          "Someone has been placed on "
              + Words.quote(Entries.label(before))
              + ", so it cannot go back for approval. Its coordinator can make the change.");
    }
    return project;
  }

  /**
   * A form has no box for the cost where students are counted, and takes no project without a
   * title.
   */
  Project asTyped(Project stored, Project typed) {
    boolean isNew = stored.getId().isEmpty();
    if (typed.getTitle().isBlank() && (isNew || !stored.getTitle().isBlank())) {
      throw Refusal.invalid("project.title", "The project has no title. Give it one.");
    }
    // A place counts towards a head count only where it has a supervisor.
    return (isNew || (typed.getSupervisorsCount() == 0) != (stored.getSupervisorsCount() == 0))
            && round.countsPlaces()
        ? typed.toBuilder().setCost(typed.getSupervisorsCount() == 0 ? "0" : "").build()
        : typed;
  }

  /** A form that comes a second time must not add a second project. */
  void checkNotRepeated(Project project) {
    FieldDescriptor team = Masks.field(Project.getDescriptor(), "supervisors");
    if (!project.getTitle().isBlank()
        && (project.getSupervisorsCount() == 0
                ? round.market().all(EntryKind.ENTRY_KIND_PROJECT)
                : round.mentions().projectsOf(round, project.getSupervisors(0).getSupervisor()))
            .stream()
                .map(Entry::getProject)
                .anyMatch(
                    other ->
                        Ids.key(other.getTitle()).equals(Ids.key(project.getTitle()))
                            && Meaning.members(team, other)
                                .keySet()
                                .equals(Meaning.members(team, project).keySet()))) {
      throw Refusal.invalid(
          "project.title",
          "There is a project "
              + Words.quote(project.getTitle())
              + " with these supervisors already. Edit that one, or give this another title.");
    }
  }

  private Project asProposed(Entry before, Project wanted) {
    Project old = before.getProject();
    if (!Access.isOnTeam(caller, wanted)) {
      throw Refusal.invalid(
          "project.supervisors",
          "You must be one of its supervisors. To hand it over, ask the coordinator.");
    }
    String owner = Proposals.ownerOf(round, wanted.getId());
    if (Entries.names(before, EntryKind.ENTRY_KIND_SUPERVISOR, owner)
        && !Entries.names(Entries.holding(wanted), EntryKind.ENTRY_KIND_SUPERVISOR, owner)) {
      throw Refusal.invalid(
          "project.supervisors",
          "It is the project of "
              + round.market().quoted(EntryKind.ENTRY_KIND_SUPERVISOR, owner)
              + ", so only the coordinator can take them off it.");
    }
    Project project =
        wanted.toBuilder()
            .setPosition(old.getPosition())
            .setProposed(!before.hasProject() || old.getProposed() || spendsOtherwise(old, wanted))
            .build();
    if (!round.agenda(Role.ROLE_SUPERVISOR).mayPropose()
        && !Meaning.same(withoutWords(project), withoutWords(old))) {
      throw Refusal.notNow(
          "Choices have opened, so you can only reword your projects. Ask the coordinator for any"
              + " other change.");
    }
    return project;
  }

  /** More places, another cost or another team draw on money that is not theirs alone. */
  private static boolean spendsOtherwise(Project old, Project wanted) {
    return wanted.getCapacity() > old.getCapacity()
        || !Meaning.orOne(old.getCost()).equals(Meaning.orOne(wanted.getCost()))
        || !Meaning.same(Masks.field(Project.getDescriptor(), "supervisors"), old, wanted);
  }

  private static Project withoutWords(Project project) {
    Project.Builder bare = project.toBuilder();
    Columns.PROJECT_WORDS.forEach(column -> ColumnFields.set(bare, column, ""));
    return bare.build();
  }
}
