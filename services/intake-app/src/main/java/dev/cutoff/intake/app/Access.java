package dev.cutoff.intake.app;

import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.List;

/**
 * Who may do what. The university comes from the token; a request's name is only compared to it.
 */
final class Access {
  /** The roles that belong to a university. */
  static final List<Role> UNIVERSITY_ROLES =
      List.of(Role.ROLE_COORDINATOR, Role.ROLE_SUPERVISOR, Role.ROLE_APPLICANT);

  private Access() {}

  static void requireOperator(Caller caller) {
    require(caller.getRole() == Role.ROLE_OPERATOR);
  }

  static void requireUniversity(Caller caller, String university) {
    require(
        UNIVERSITY_ROLES.contains(caller.getRole()) && caller.getUniversity().equals(university));
  }

  /** The token is of the round's university, and not bound to another round. */
  static void requireScope(Caller caller, RoundName round) {
    requireUniversity(caller, round.university());
    require(caller.getRound().isEmpty() || caller.getRound().equals(round.round()));
  }

  /** For what concerns a whole university. */
  static void requireCoordinator(Caller caller, String university) {
    requireUniversity(caller, university);
    require(caller.getRole() == Role.ROLE_COORDINATOR && caller.getRound().isEmpty());
  }

  static void requireCoordinator(Caller caller, RoundName round) {
    requireScope(caller, round);
    require(caller.getRole() == Role.ROLE_COORDINATOR);
  }

  /** Whether a caller in scope has a part in the round. */
  static boolean isMember(Caller caller, OpenRound round) {
    return caller.getRole() == Role.ROLE_COORDINATOR
        || round.market().find(entryKindOf(caller), caller.getSubject()).isPresent();
  }

  static boolean wasWithdrawn(Caller caller, OpenRound round) {
    return round.market().deletions().find(entryKindOf(caller), caller.getSubject()).isPresent();
  }

  private static EntryKind entryKindOf(Caller caller) {
    return caller.getRole() == Role.ROLE_APPLICANT
        ? EntryKind.ENTRY_KIND_APPLICANT
        : EntryKind.ENTRY_KIND_SUPERVISOR;
  }

  /** Members see the projects and their own entry; supervisors also their projects' rankings. */
  static void requireRead(Caller member, OpenRound round, EntryKind kind, String id) {
    require(
        member.getRole() == Role.ROLE_COORDINATOR
            || switch (kind) {
              case ENTRY_KIND_PROJECT -> true;
              case ENTRY_KIND_APPLICANT ->
                  member.getRole() == Role.ROLE_APPLICANT && member.getSubject().equals(id);
              case ENTRY_KIND_SUPERVISOR ->
                  member.getRole() == Role.ROLE_SUPERVISOR && member.getSubject().equals(id);
              case ENTRY_KIND_RANKING ->
                  member.getRole() == Role.ROLE_SUPERVISOR && supervises(member, round, id);
              default -> false;
            });
  }

  /**
   * Applicants change only their choices and their statement; supervisors their budget and their
   * rankings, and in a round with stages their projects.
   */
  static void requireWrite(Caller member, OpenRound round, Entry before, Entry after) {
    requireRead(member, round, Entries.kind(after), Entries.id(after));
    require(
        member.getRole() == Role.ROLE_COORDINATOR
            || switch (after.getKindCase()) {
              case APPLICANT ->
                  coordinatorsPart(before.getApplicant())
                      .equals(coordinatorsPart(after.getApplicant()));
              case PROJECT ->
                  member.getRole() == Role.ROLE_SUPERVISOR
                      && round.hasStages()
                      && (!before.hasProject() || isOnTeam(member, before.getProject()));
              case SUPERVISOR ->
                  coordinatorsPart(before.getSupervisor())
                      .equals(coordinatorsPart(after.getSupervisor()));
              case RANKING -> true;
              default -> false;
            });
  }

  private static Applicant coordinatorsPart(Applicant applicant) {
    return applicant.toBuilder().clearChoices().clearStatement().build();
  }

  private static Supervisor coordinatorsPart(Supervisor supervisor) {
    return supervisor.toBuilder().clearBudget().clearUnit().clearRanking().build();
  }

  static void requireStaff(Caller member) {
    require(member.getRole() == Role.ROLE_COORDINATOR || member.getRole() == Role.ROLE_SUPERVISOR);
  }

  /** Applicants are not shown proposals. */
  static boolean isVisible(Caller member, Entry entry) {
    return member.getRole() != Role.ROLE_APPLICANT || !entry.getProject().getProposed();
  }

  /** Applicants are not shown their score, nor in a round with stages what a place costs whom. */
  static Entry visiblePart(Caller member, OpenRound round, Entry entry) {
    if (member.getRole() != Role.ROLE_APPLICANT) {
      return entry;
    }
    Entry.Builder visible = entry.toBuilder();
    if (entry.hasApplicant()) {
      visible.getApplicantBuilder().clearScore();
    } else if (entry.hasProject() && round.hasStages()) {
      visible
          .getProjectBuilder()
          .clearCost()
          .getSupervisorsBuilderList()
          .forEach(Share.Builder::clearWeight);
    }
    return visible.build();
  }

  /** Puts back what the member cannot see, so that no edit can change it or guess at it. */
  static Entry withHiddenPart(Caller member, Entry edited, Entry stored) {
    return member.getRole() == Role.ROLE_COORDINATOR || !edited.hasApplicant()
        ? edited
        : Entry.newBuilder()
            .setApplicant(
                edited.getApplicant().toBuilder().setScore(stored.getApplicant().getScore()))
            .build();
  }

  /** Operators answer for coordinators, and coordinators for their applicants and supervisors. */
  static void requireIssuerOf(Caller caller, Caller holder) {
    if (holder.getRole() == Role.ROLE_APPLICANT || holder.getRole() == Role.ROLE_SUPERVISOR) {
      requireCoordinator(caller, new RoundName(holder.getUniversity(), holder.getRound()));
    } else {
      requireOperator(caller);
    }
  }

  private static boolean supervises(Caller supervisor, OpenRound round, String project) {
    return round.market().find(EntryKind.ENTRY_KIND_PROJECT, project).stream()
        .anyMatch(stored -> isOnTeam(supervisor, stored.entry().getProject()));
  }

  static boolean isOnTeam(Caller supervisor, Project project) {
    return project.getSupervisorsList().stream()
        .anyMatch(share -> share.getSupervisor().equals(supervisor.getSubject()));
  }

  private static void require(boolean allowed) {
    if (!allowed) {
      throw denied();
    }
  }

  static StatusRuntimeException denied() {
    return Errors.of(Status.Code.PERMISSION_DENIED, "Your role does not allow that here.");
  }
}
