package dev.cutoff.intake.console.coordinator.rounds;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.lists.Order;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.RunMessages;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Who changed what, newest first. */
public record HistoryPage(
    Frame frame,
    Page<HistoryItem> changes,
    UnaryOperator<String> titles,
    UnaryOperator<String> applicants,
    Names staff)
    implements View {
  public String nameOf(Caller actor) {
    return switch (actor.getRole()) {
      case ROLE_APPLICANT -> applicants.apply(actor.getSubject());
      case ROLE_SUPERVISOR -> staff.supervisor(actor.getSubject());
      default -> actor.getSubject();
    };
  }

  /** The gist of the entry that a single edit saved. */
  public String saved(MarketPart entry) {
    return Stream.of(
            entry.getApplicantsList().stream().map(this::choices),
            entry.getSupervisorsList().stream()
                .map(supervisor -> Names.of(supervisor) + ": " + budget(supervisor)),
            entry.getProjectsList().stream()
                .map(
                    project ->
                        Names.of(project)
                            + ": "
                            + Words.count(project.getCapacity(), "place")
                            + (project.getProposed() ? ", proposed" : "")),
            entry.getPlacementsList().stream()
                .map(
                    placement ->
                        RunMessages.word(placement.getKind())
                            + ": "
                            + titles.apply(placement.getProject())))
        .flatMap(Function.identity())
        .collect(joining());
  }

  private String choices(Applicant applicant) {
    return Names.of(applicant)
        + ": "
        + Names.or(
            Order.ofChoices(applicant).ids().stream().map(titles).collect(joining("; ")),
            "no choices");
  }

  private static String budget(Supervisor supervisor) {
    return switch (supervisor.getUnit()) {
      case BUDGET_UNIT_NO_LIMIT -> "no limit";
      case BUDGET_UNIT_PLACES -> "head count " + supervisor.getBudget();
      default -> "budget " + supervisor.getBudget();
    };
  }
}
