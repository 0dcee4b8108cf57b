package dev.cutoff.files.report;

import static j2html.TagCreator.p;
import static java.util.Objects.requireNonNull;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Spending;
import dev.cutoff.files.report.Markup.Column;
import j2html.tags.DomContent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What each supervisor takes on, and where a little more would open a place. */
final class SupervisorSections {
  private final Outcome outcome;
  private final Labels labels;
  private final Constraints constraints;
  private final boolean inPlaces;

  SupervisorSections(Outcome outcome, Labels labels) {
    this.outcome = outcome;
    this.labels = labels;
    constraints = outcome.market().constraints();
    inPlaces = constraints.countsPlaces();
  }

  DomContent loads() {
    List<Spending> all = Spending.of(outcome);
    return Layout.part(
        "Supervisors",
        p(
            inPlaces
                ? "Co-supervisors share a student. A target is the supervisor's share of their"
                    + " projects' students. The bar is their head count, filled by those they"
                    + " take; the tick is their target, and lies beyond the bar if it is more."
                : "A target is the supervisor's share of their projects' bills. The bar is their"
                    + " budget, filled by what they pay; the tick is their target, and lies"
                    + " beyond the bar if it is more."),
        constraints.funds().isEmpty()
            ? null
            : p(
                "The bills here are what the shared funds leave. A supervisor's own funds count"
                    + " with their budget."),
        Layout.longTable(
            inPlaces ? "Supervisors and their students" : "Supervisors and what they pay",
            "outcome.xlsx",
            List.of(
                Column.text("Supervisor"),
                Column.number(inPlaces ? "Students" : "Pays"),
                Column.text(inPlaces ? "Load" : "Use of budget"),
                Column.number(inPlaces ? "At most" : "Budget"),
                Column.number("Target")),
            IntStream.range(0, all.size()),
            supervisor ->
                load(all.get(supervisor), constraints.supervisors().get(supervisor).hasLimit())));
  }

  private List<Object> load(Spending spending, boolean limited) {
    return List.of(
        labels.supervisor(spending.supervisor()),
        labels.amount(spending.spent()),
        limited
            ? Markup.bar(
                spending.spent().doubleValue(),
                spending.budget().doubleValue(),
                spending.target().doubleValue())
            : "",
        limited ? labels.amount(spending.budget()) : "no limit",
        labels.amount(spending.target()));
  }

  DomContent bottlenecks(List<Bottleneck> bottlenecks) {
    String heading = "What would open more places";
    if (bottlenecks.isEmpty()) {
      return Layout.part(
          heading,
          p(
              inPlaces
                  ? "No single place is held back by a supervisor's head count."
                  : "No single place is held back by money."));
    }
    Map<String, Integer> projects = new HashMap<>();
    IntStream.range(0, constraints.projectCount())
        .forEach(project -> projects.put(constraints.projectId(project), project));
    return Layout.part(
        heading,
        p(
            (inPlaces
                    ? "Where a supervisor who took one more student would open one more place."
                    : "A top-up is the least extra money that funds one more place. The cheapest"
                        + " come first.")
                + " Each holds by itself, with everything else as it is."),
        Layout.longTable(
            "Places within reach",
            "bottlenecks.csv",
            List.of(
                Column.text("Next place at"),
                Column.number(inPlaces ? "More students" : "Top-up"),
                Column.text("For"),
                Column.text(inPlaces ? "Who can take no more" : "Whose money is short")),
            IntStream.range(0, bottlenecks.size()),
            index -> {
              Bottleneck bottleneck = bottlenecks.get(index);
              return List.of(
                  labels.project(requireNonNull(projects.get(bottleneck.project()))),
                  labels.amount(bottleneck.shortage().shortfall()),
                  bottleneck.topUpFor().isEmpty()
                      ? bottleneck.shortage().describeRelief(labels::payer)
                      : String.join(" or ", labels.supervisors(bottleneck.topUpFor())),
                  bottleneck.pool(labels::payer));
            }));
  }
}
