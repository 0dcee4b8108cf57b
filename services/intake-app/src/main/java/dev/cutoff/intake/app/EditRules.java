package dev.cutoff.intake.app;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Iterables;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Eligibility;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a round's stage and plan ask of a single edit, beyond who may make it. */
final class EditRules {
  private final Caller caller;
  private final OpenRound round;

  EditRules(Caller caller, OpenRound round) {
    this.caller = caller;
    this.round = round;
  }

  /** The entry to store, or a refusal. {@code before} is empty for a new entry. */
  Entry admit(Entry before, Entry after) {
    if (round.hasStages() && (after.hasProject() || after.hasSupervisor())) {
      checkNotWithdrawn(Entries.kind(after), Entries.id(after));
    }
    Entry.Builder admitted = after.toBuilder();
    switch (after.getKindCase()) {
      case APPLICANT -> checkChoices(before.getApplicant(), after.getApplicant());
      case PROJECT -> admitted.setProject(project(before, after.getProject()));
      case SUPERVISOR -> admitted.setSupervisor(supervisor(before, after.getSupervisor()));
      case RANKING -> checkRankingsAreWanted();
      case PLACEMENT -> checkApproved("placement.project", after.getPlacement().getProject());
      default -> {}
    }
    return admitted.build();
  }

  /** What comes back together must fit the round as it is now. */
  void checkRestored(Entry entry, List<Entry> companions) {
    for (Entry each : Iterables.concat(List.of(entry), companions)) {
      if (each.hasPlacement()) {
        checkApproved("name", each.getPlacement().getProject());
      } else if (entry.hasProject()) {
        SharedRankings.checkFreeToRank(round.market(), entry.getProject(), each.getRanking());
      } else {
        SharedRankings.checkFreeToRank(round.market(), each.getRanking());
      }
    }
  }

  /** A new entry under that id would inherit the old one's applicants, or its sign-in link. */
  private void checkNotWithdrawn(EntryKind kind, String id) {
    if (round.market().deletions().find(kind, id).isPresent()) {
      throw Errors.invalid(
          RunMessages.word(kind) + ".id",
          "The "
              + Entries.describe(kind, id)
              + " has been withdrawn. A coordinator can restore it; otherwise choose another id.");
    }
  }

  private void checkChoices(Applicant before, Applicant after) {
    Set<String> held = before.getChoicesList().stream().map(Choice::getProject).collect(toSet());
    List<String> added =
        after.getChoicesList().stream()
            .map(Choice::getProject)
            .filter(id -> !held.contains(id))
            .toList();
    added.forEach(id -> checkApproved("applicant.choices", id));
    if (caller.getRole() != Role.ROLE_APPLICANT || added.isEmpty()) {
      return;
    }
    int most = round.plan().getMostChoices();
    if (most > 0
        && after.getChoicesList().stream()
                .flatMap(choice -> find(choice.getProject()).stream())
                .filter(project -> !project.getProposed())
                .count()
            > most) {
      throw Errors.invalid(
          "applicant.choices",
          "This round allows "
              + Words.count(most, "choice")
              + ". Remove one before you add another.");
    }
    for (String id : round.hasStages() ? added : List.<String>of()) {
      find(id)
          .flatMap(project -> Eligibility.bar(project, after.getProgramme()))
          .ifPresent(
              bar -> {
                throw Errors.invalid(
                    "applicant.choices", Words.quote(id) + " cannot be chosen. " + bar + ".");
              });
    }
  }

  private void checkApproved(String field, String project) {
    if (find(project).filter(Project::getProposed).isPresent()) {
      throw Errors.invalid(
          field, Words.quote(project) + " is only proposed. A coordinator must approve it first.");
    }
  }

  private Project project(Entry before, Project wanted) {
    Project project =
        caller.getRole() == Role.ROLE_SUPERVISOR ? asProposed(before, wanted) : wanted;
    if (project.getProposed()
        && before.hasProject()
        && !before.getProject().getProposed()
        && round
            .market()
            .inOrder(EntryKind.ENTRY_KIND_PLACEMENT)
            .anyMatch(
                stored -> stored.entry().getPlacement().getProject().equals(project.getId()))) {
      throw Errors.of(
          Status.Code.FAILED_PRECONDITION,
          "Someone has been placed on "
              + Words.quote(project.getId())
              + ", so it cannot go back for approval. Its coordinator can make the change.");
    }
    return project;
  }

  /** Naming a colleague or a cost spends other people's money, so it needs approval. */
  private Project asProposed(Entry before, Project wanted) {
    Project old = before.getProject();
    if (!Access.isOnTeam(caller, wanted)) {
      throw Errors.invalid(
          "project.supervisors",
          "You must be one of its supervisors. To hand it over, ask the coordinator.");
    }
    Project project =
        wanted.toBuilder()
            .setPosition(old.getPosition())
            .setProposed(
                !before.hasProject()
                    || old.getProposed()
                    || !old.getSupervisorsList().equals(wanted.getSupervisorsList())
                    || !old.getCost().equals(wanted.getCost()))
            .build();
    if (!Windows.takesProposals(round.record().getSettings().getStage())
        && !withoutWords(project).equals(withoutWords(old))) {
      throw Errors.of(
          Status.Code.FAILED_PRECONDITION,
          "Choices have opened, so you can only reword your projects. Ask the coordinator for any"
              + " other change.");
    }
    return project;
  }

  private static Project withoutWords(Project project) {
    return project.toBuilder().clearTitle().clearDescription().clearUrl().build();
  }

  private Supervisor supervisor(Entry before, Supervisor wanted) {
    if (!wanted.getRanking().equals(before.getSupervisor().getRanking())) {
      checkRankingsAreWanted();
    }
    return round.plan().getWithoutMoney() && wanted.getBudget().isEmpty()
        ? wanted.toBuilder().setUnit(BudgetUnit.BUDGET_UNIT_NO_LIMIT).build()
        : wanted;
  }

  private void checkRankingsAreWanted() {
    if (caller.getRole() == Role.ROLE_SUPERVISOR && round.plan().getWithoutRankings()) {
      throw Errors.of(
          Status.Code.FAILED_PRECONDITION,
          "This round has no rankings. To refuse someone, ask its coordinator.");
    }
  }

  private Optional<Project> find(String project) {
    return round
        .market()
        .find(EntryKind.ENTRY_KIND_PROJECT, project)
        .map(stored -> stored.entry().getProject());
  }
}
