package dev.cutoff.intake.console.supervisor;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.runs.Outcomes;
import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListPaymentsRequest;
import dev.cutoff.v1.Payment;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Supervisor;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Gathers a supervisor's first page. */
@Singleton
public final class SupervisorHomes {
  private final Entries entries;
  private final Rankings rankings;
  private final Outcomes outcomes;

  SupervisorHomes(Entries entries, Rankings rankings, Outcomes outcomes) {
    this.entries = entries;
    this.rankings = rankings;
    this.outcomes = outcomes;
  }

  public View home(RoundVisit in, Draft draft) {
    Supervisor self = entries.get(in, EntryType.SUPERVISOR, in.caller().getSubject());
    List<Project> all = entries.all(in, EntryType.PROJECT);
    Slice<Project> own =
        Slice.of(
            in.visit(),
            all.stream().filter(project -> Access.isOnTeam(in.caller(), project)).toList());
    Amounts amounts = entries.amounts(in);
    return new SupervisorHome(
        in.frame(Tab.HOME, "My projects"),
        self,
        amounts,
        draft.over(self, Supervisor.class, SupervisorHomes::formOf),
        own,
        rankings.progress(in, own.items()),
        in.isPublished() ? results(in, amounts, entries.labels(in, EntryType.PROJECT)) : null);
  }

  private SupervisorHome.Results results(RoundVisit in, Amounts now, UnaryOperator<String> titles) {
    String run = in.round().getPublishedRun();
    List<Assignment> placed =
        Page.all(
            token ->
                outcomes.assignments(
                    in.caller(),
                    ListAssignmentsRequest.newBuilder()
                        .setParent(run)
                        .setPageToken(token)
                        .build()));
    List<Payment> payments =
        Page.all(
            token ->
                outcomes.payments(
                    in.caller(),
                    ListPaymentsRequest.newBuilder().setParent(run).setPageToken(token).build()));
    Map<String, BigDecimal> paid =
        payments.stream()
            .collect(toMap(Payment::getProject, payment -> new BigDecimal(payment.getAmount())));
    return new SupervisorHome.Results(
        payments.isEmpty() ? now : new Amounts(payments.get(0).getInPlaces(), now.currency()),
        placed.stream()
            .collect(groupingBy(Assignment::getProject, TreeMap::new, toList()))
            .entrySet()
            .stream()
            .map(
                project ->
                    new SupervisorHome.OfProject(
                        titles.apply(project.getKey()),
                        paid.getOrDefault(project.getKey(), BigDecimal.ZERO),
                        project.getValue()))
            .toList());
  }

  private static Form formOf(Supervisor supervisor) {
    return Form.of(
        "etag",
        supervisor.getEtag(),
        "budget",
        supervisor.getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT
            ? ""
            : Form.inBox(supervisor.getBudget()));
  }
}
