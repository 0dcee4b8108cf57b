package dev.cutoff.intake.app;

import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Application;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.ListApplicationsRequest;
import dev.cutoff.v1.ListStaffRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.StaffMember;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the members of a round may know of each other. */
@Singleton
public final class People {
  private final Journal journal;
  private final Quotas quotas;

  People(Journal journal, Quotas quotas) {
    this.journal = journal;
    this.quotas = quotas;
  }

  /** For each of these projects, all who chose it, by id. */
  public Map<String, List<Application>> applications(
      Caller caller, RoundName name, List<String> projects) {
    OpenRound round = journal.readAsMember(caller, name);
    Map<String, List<Application>> applications = new LinkedHashMap<>();
    for (String project : projects) {
      Access.requireRead(caller, round, EntryKind.ENTRY_KIND_RANKING, project);
      if (round.market().find(EntryKind.ENTRY_KIND_PROJECT, project).isEmpty()) {
        throw MarketEntries.notFound(EntryType.PROJECT, project);
      }
      applications.put(project, new ArrayList<>());
    }
    quotas.checkFootprint(round.record().getFootprint());
    boolean withScores = caller.getRole() == Role.ROLE_COORDINATOR || round.plan().getShowScores();
    for (MarketState.Versioned stored :
        round.market().list(EntryKind.ENTRY_KIND_APPLICANT, "", Integer.MAX_VALUE)) {
      Applicant applicant = stored.entry().getApplicant();
      for (Choice choice : applicant.getChoicesList()) {
        List<Application> received = applications.get(choice.getProject());
        if (received != null) {
          received.add(application(applicant, withScores));
        }
      }
    }
    return applications;
  }

  public Page<Application> applications(Caller caller, ListApplicationsRequest request) {
    ChildName project = ChildName.parse("parent", request.getParent(), Table.PROJECTS.plural());
    return Page.ofSorted(
        request.getPageSize(),
        request.getPageToken(),
        applications(caller, RoundName.parse("parent", project.parent()), List.of(project.id()))
            .getOrDefault(project.id(), List.of()),
        Application::getApplicant);
  }

  private static Application application(Applicant applicant, boolean withScore) {
    return Application.newBuilder()
        .setApplicant(applicant.getId())
        .setDisplayName(applicant.getDisplayName())
        .setEmail(applicant.getEmail())
        .setStatement(applicant.getStatement())
        .setProgramme(applicant.getProgramme())
        .setScore(withScore ? applicant.getScore() : "")
        .build();
  }

  /** All supervisors, by id. */
  public List<StaffMember> staff(Caller caller, RoundName name) {
    return journal
        .readAsMember(caller, name)
        .market()
        .list(EntryKind.ENTRY_KIND_SUPERVISOR, "", Integer.MAX_VALUE)
        .stream()
        .map(stored -> stored.entry().getSupervisor())
        .map(
            supervisor ->
                StaffMember.newBuilder()
                    .setId(supervisor.getId())
                    .setDisplayName(supervisor.getDisplayName())
                    .build())
        .toList();
  }

  public Page<StaffMember> staff(Caller caller, ListStaffRequest request) {
    return Page.ofSorted(
        request.getPageSize(),
        request.getPageToken(),
        staff(caller, RoundName.parse("parent", request.getParent())),
        StaffMember::getId);
  }
}
