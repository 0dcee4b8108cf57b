package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Delivery;
import java.util.List;
import java.util.Map;

/** A round's applicants. */
public record ApplicantListPage(
    Frame frame, Slice<Applicant> applicants, Demand demand, Map<String, Delivery> mail)
    implements View {
  /** The titles of their choices that are on offer, best first. */
  public List<String> choices(Applicant applicant) {
    return demand.chosenBy(applicant).stream().map(Names::of).toList();
  }
}
