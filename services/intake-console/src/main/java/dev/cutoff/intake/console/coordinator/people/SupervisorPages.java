package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.NaturalOrder;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.Supervisor;
import jakarta.inject.Singleton;
import java.util.List;

/** Gathers what a coordinator sees of supervisors. */
@Singleton
record SupervisorPages(Entries entries, Mailings mailings) {

  View list(RoundVisit in) {
    Demand demand = entries.demand(in);
    Search search = new Search(in.query("q"));
    List<SupervisorListPage.Row> rows =
        NaturalOrder.sorted(demand.supervisors(), Names::of).stream()
            .filter(
                supervisor ->
                    search.finds(
                        supervisor.getId(), supervisor.getDisplayName(), supervisor.getEmail()))
            .map(
                supervisor ->
                    new SupervisorListPage.Row(
                        supervisor,
                        demand.projectsOf(supervisor.getId()).size(),
                        demand.progress(supervisor.getId())))
            .filter(row -> !in.query("show").equals("unanswered") || row.progress().isDue())
            .toList();
    return new SupervisorListPage(
        in.frame(Tab.SUPERVISORS, "Supervisors"),
        Slice.of(in.visit(), rows),
        entries.amounts(in),
        mailings.latest(in.caller(), in.name(), Role.ROLE_SUPERVISOR));
  }

  View form(RoundVisit in, Draft draft) {
    String id = in.query("supervisor");
    Supervisor stored =
        id.isEmpty() ? Supervisor.getDefaultInstance() : entries.get(in, EntryType.SUPERVISOR, id);
    return new SupervisorFormPage(
        in.frame(Tab.SUPERVISORS, id.isEmpty() ? "Add a supervisor" : Names.of(stored)),
        id,
        draft.over(stored, Supervisor.class, SupervisorForm::of),
        entries.amounts(in),
        entries.all(in, EntryType.PROJECT).stream()
            .filter(
                project ->
                    project.getSupervisorsList().stream()
                        .map(Share::getSupervisor)
                        .anyMatch(id::equals))
            .toList(),
        entries.twins(in, EntryType.SUPERVISOR, id),
        entries.dependants(in, EntryType.SUPERVISOR, id).orElse(List.of()));
  }
}
