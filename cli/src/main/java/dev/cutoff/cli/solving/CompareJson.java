package dev.cutoff.cli.solving;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.core.spec.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code compare} found, for scripts. Amounts are strings, since JSON readers turn numbers
 * into doubles.
 */
final class CompareJson {
  private CompareJson() {}

  static String ofGoals(GoalTable table) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode goals = json.putArray("goals");
    for (GoalTable.Result result : table.results()) {
      put(goals.addObject().put("goal", Words.lower(result.goal())), result.totals())
          .put("stability", Words.lower(result.stability()))
          .put("overruled", result.overruled())
          .put("lying_can_pay", result.lyingCanPay());
    }
    table.notes().forEach(json.putArray("notes")::add);
    return json.toPrettyString();
  }

  static String ofOutcomes(Comparison comparison, List<Books.Change> journal) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    put(json.putObject("before"), comparison.before());
    put(json.putObject("after"), comparison.after());
    ArrayNode changes = json.putArray("changes");
    for (Comparison.Change change : comparison.changes()) {
      changes
          .addObject()
          .put("applicant", change.applicant())
          .put("kind", Words.lower(change.kind()))
          .put("before", projectOf(change.before()))
          .put("after", projectOf(change.after()));
    }
    ArrayNode lines = json.putArray("journal");
    for (Books.Change line : journal) {
      lines
          .addObject()
          .put("payer", line.payer())
          .put("applicant", line.applicant())
          .put("project", line.project())
          .put("before", line.before().toPlainString())
          .put("after", line.after().toPlainString());
    }
    return json.toPrettyString();
  }

  private static @Nullable String projectOf(@Nullable Placement place) {
    return place == null || place.project().isEmpty() ? null : place.project();
  }

  /** Under the names that {@code summary.json} has. */
  private static ObjectNode put(ObjectNode json, Totals totals) {
    json.put("applicants", totals.applicants()).put("placed", totals.placed());
    totals.byStatedChoice().forEach(json.putArray("by_stated_choice")::add);
    return json.put("cost", totals.cost().toPlainString())
        .put("budget", totals.budget().toPlainString())
        .put("unit", totals.allowance().inPlaces() ? "places" : "money");
  }
}
