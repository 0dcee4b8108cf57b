package dev.cutoff.round.view;

import com.google.rpc.Code;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.RoundName;
import java.util.List;
import java.util.stream.Stream;

/**
 * Who may do what. The university comes from the token; a request's name is only compared to it.
 */
public final class Access {
  /** The roles that a university's sign-in provider can give. */
  public static final List<Role> PROVIDED_ROLES =
      List.of(Role.ROLE_COORDINATOR, Role.ROLE_SUPERVISOR, Role.ROLE_APPLICANT);

  /** The roles that belong to a university. */
  public static final List<Role> UNIVERSITY_ROLES =
      Stream.concat(PROVIDED_ROLES.stream(), Stream.of(Role.ROLE_READER)).toList();

  private Access() {}

  public static void requireOperator(Caller caller) {
    require(caller.getRole() == Role.ROLE_OPERATOR);
  }

  public static void requireUniversity(Caller caller, String university) {
    require(
        UNIVERSITY_ROLES.contains(caller.getRole()) && caller.getUniversity().equals(university));
  }

  /** The token is of the round's university, and not bound to another round. */
  public static void requireScope(Caller caller, RoundName round) {
    requireUniversity(caller, round.university());
    if (!caller.getRound().equals(round.round())) {
      requireUnbound(caller);
    }
  }

  /** For what concerns a whole university. */
  public static void requireCoordinator(Caller caller, String university) {
    requireUniversity(caller, university);
    require(caller.getRole() == Role.ROLE_COORDINATOR);
    requireUnbound(caller);
  }

  public static void requireCoordinator(Caller caller, RoundName round) {
    requireScope(caller, round);
    require(caller.getRole() == Role.ROLE_COORDINATOR);
  }

  /** Whether they may read all that a round in their scope holds, but for its mail. */
  public static boolean readsAll(Caller caller) {
    return caller.getRole() == Role.ROLE_COORDINATOR || caller.getRole() == Role.ROLE_READER;
  }

  public static void requireReader(Caller caller, RoundName round) {
    requireScope(caller, round);
    require(readsAll(caller));
  }

  public static void requireReader(Caller caller, String university) {
    requireUniversity(caller, university);
    require(readsAll(caller));
    requireUnbound(caller);
  }

  /** Every command asks this first. */
  public static void requireWriter(Caller caller) {
    require(caller.getRole() != Role.ROLE_READER);
  }

  /** Whether a caller in scope has a part in the round. */
  public static boolean isMember(Caller caller, RoundView round) {
    return readsAll(caller)
        || round.market().find(entryKindOf(caller.getRole()), caller.getSubject()).isPresent();
  }

  public static void requireMember(Caller caller, RoundView round) {
    requireScope(caller, round.name());
    if (!isMember(caller, round)) {
      throw round
              .market()
              .deletions()
              .find(entryKindOf(caller.getRole()), caller.getSubject())
              .isEmpty()
          ? Refusal.denied()
          : new Refusal(
              Code.PERMISSION_DENIED,
              "You have left this round or been withdrawn from it, and have no place in it. If that"
                  + " is a mistake, its coordinator can restore you with all that you had"
                  + " entered.");
    }
  }

  /** Of an applicant or a supervisor. */
  public static EntryKind entryKindOf(Role role) {
    return role == Role.ROLE_APPLICANT
        ? EntryKind.ENTRY_KIND_APPLICANT
        : EntryKind.ENTRY_KIND_SUPERVISOR;
  }

  /** Members see the projects and their own entry; supervisors also their projects' rankings. */
  public static void requireRead(Caller member, RoundView round, EntryKind kind, String id) {
    require(
        readsAll(member)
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
  public static void requireWrite(Caller member, RoundView round, Entry before, Entry after) {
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
                      && (!before.hasProject() || isOnTeam(member, before.getProject()))
                      && coordinatorsPart(before.getProject())
                          .equals(coordinatorsPart(after.getProject()));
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

  private static List<Object> coordinatorsPart(Project project) {
    return List.of(project.getRequires(), project.getMaxRooms(), project.getAttributesMap());
  }

  private static Supervisor coordinatorsPart(Supervisor supervisor) {
    return supervisor.toBuilder().clearBudget().clearUnit().clearRanking().build();
  }

  public static void requireStaff(Caller member) {
    require(member.getRole() == Role.ROLE_COORDINATOR || member.getRole() == Role.ROLE_SUPERVISOR);
  }

  /** Applicants are not shown proposals. */
  public static boolean isVisible(Caller member, Entry entry) {
    return member.getRole() != Role.ROLE_APPLICANT || !entry.getProject().getProposed();
  }

  /**
   * Only coordinators see what rules know of people and projects. Applicants are not shown their
   * score either, nor in a round with stages what a place costs whom.
   */
  public static Entry visiblePart(Caller member, RoundView round, Entry entry) {
    Entry visible = withHiddenPart(member, entry, Entry.getDefaultInstance());
    if (member.getRole() != Role.ROLE_APPLICANT || !entry.hasProject() || !round.hasStages()) {
      return visible;
    }
    Project.Builder project = visible.getProject().toBuilder().clearCost();
    project.getSupervisorsBuilderList().forEach(Share.Builder::clearWeight);
    return Entries.holding(project.build());
  }

  /** Puts back what the member cannot see, so that no edit can change it or guess at it. */
  public static Entry withHiddenPart(Caller member, Entry edited, Entry stored) {
    if (readsAll(member)) {
      return edited;
    }
    Entry.Builder whole = edited.toBuilder();
    if (edited.hasApplicant()) {
      Applicant kept = stored.getApplicant();
      whole
          .getApplicantBuilder()
          .setScore(kept.getScore())
          .setExtraCost(kept.getExtraCost())
          .clearApartFrom()
          .addAllApartFrom(kept.getApartFromList())
          .clearAttributes()
          .putAllAttributes(kept.getAttributesMap());
    } else if (edited.hasProject()) {
      Project kept = stored.getProject();
      whole
          .getProjectBuilder()
          .setRequires(kept.getRequires())
          .setFixedCost(kept.getFixedCost())
          .clearAttributes()
          .putAllAttributes(kept.getAttributesMap());
    }
    return whole.build();
  }

  /**
   * Operators answer for coordinators, coordinators for their applicants and supervisors, and both
   * for readers.
   */
  public static void requireIssuerOf(Caller caller, Caller holder) {
    if (holder.getRole() == Role.ROLE_APPLICANT
        || holder.getRole() == Role.ROLE_SUPERVISOR
        || (holder.getRole() == Role.ROLE_READER && caller.getRole() != Role.ROLE_OPERATOR)) {
      requireCoordinator(caller, new RoundName(holder.getUniversity(), holder.getRound()));
    } else {
      requireOperator(caller);
    }
  }

  private static boolean supervises(Caller supervisor, RoundView round, String project) {
    return round.market().project(project).filter(found -> isOnTeam(supervisor, found)).isPresent();
  }

  public static boolean isOnTeam(Caller supervisor, Project project) {
    return project.getSupervisorsList().stream()
        .anyMatch(share -> share.getSupervisor().equals(supervisor.getSubject()));
  }

  private static void requireUnbound(Caller caller) {
    if (!caller.getRound().isEmpty()) {
      throw new Refusal(
          Code.PERMISSION_DENIED,
          "Your link or token is only for the round "
              + Words.quote(caller.getRound())
              + ". For anything else, ask for another.");
    }
  }

  private static void require(boolean allowed) {
    if (!allowed) {
      throw Refusal.denied();
    }
  }
}
