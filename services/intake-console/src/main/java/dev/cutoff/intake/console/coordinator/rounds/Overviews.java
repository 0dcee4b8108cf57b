package dev.cutoff.intake.console.coordinator.rounds;

import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Project;
import jakarta.inject.Singleton;

/** Gathers a coordinator's first page. */
@Singleton
public final class Overviews {
  private final Entries entries;

  Overviews(Entries entries) {
    this.entries = entries;
  }

  public View overview(RoundVisit in) {
    Demand demand = entries.demand(in);
    return new OverviewPage(
        in.frame(Tab.HOME, "Overview"),
        demand.applicants().size(),
        (int)
            demand.applicants().stream()
                .filter(applicant -> demand.choosing(applicant).hasChosen())
                .count(),
        demand.supervisors().size(),
        demand.projects().size(),
        demand.proposals(),
        demand.projects().stream().mapToLong(Project::getCapacity).sum(),
        (int)
            demand.projects().stream().filter(project -> demand.progress(project).isDue()).count());
  }
}
