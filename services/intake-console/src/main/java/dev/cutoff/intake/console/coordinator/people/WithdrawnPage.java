package dev.cutoff.intake.console.coordinator.people;

import static java.util.stream.Collectors.joining;

import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.DeletedEntry;
import dev.cutoff.v1.MarketPart;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What was withdrawn from a round, the latest first. */
public record WithdrawnPage(
    Frame frame,
    Slice<DeletedEntry> entries,
    UnaryOperator<String> applicants,
    UnaryOperator<String> projects)
    implements View {
  public String describe(MarketPart last) {
    return Stream.of(
            last.getApplicantsList().stream().map(applicant -> "Applicant " + Names.of(applicant)),
            last.getProjectsList().stream().map(project -> "Project " + Names.of(project)),
            last.getSupervisorsList().stream()
                .map(supervisor -> "Supervisor " + Names.of(supervisor)),
            last.getRankingsList().stream()
                .map(ranking -> "Ranking for " + projects.apply(ranking.getProject())),
            last.getLimitsList().stream().map(limit -> "Limit " + limit.getId()),
            last.getRoomsList().stream().map(room -> "Room " + room.getId()),
            last.getFundsList().stream().map(fund -> "Fund " + fund.getId()),
            last.getPlacementsList().stream()
                .map(placement -> "Placement of " + applicants.apply(placement.getApplicant())))
        .flatMap(Function.identity())
        .collect(joining());
  }
}
