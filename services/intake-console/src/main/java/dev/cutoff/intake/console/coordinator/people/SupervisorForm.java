package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Errors;

/** A supervisor to and from their form. */
final class SupervisorForm {
  private SupervisorForm() {}

  static Form of(Supervisor supervisor) {
    boolean noLimit = supervisor.getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT;
    return Boxes.SUPERVISOR.show(
        supervisor,
        Form.of(
            "etag",
            supervisor.getEtag(),
            "budget",
            noLimit ? "" : Form.inBox(supervisor.getBudget()),
            "no_limit",
            noLimit));
  }

  /**
   * An empty head count is no limit. An empty budget is 0, since money must be given on purpose.
   */
  static Supervisor read(Form form, Amounts amounts) {
    Supervisor.Builder supervisor = Boxes.SUPERVISOR.read(form, Supervisor.newBuilder());
    if (form.has("budget") && form.has("no_limit")) {
      throw Errors.invalid("budget", "There is both a budget and no limit. Clear one of them.");
    }
    if (form.has("no_limit") || (amounts.inPlaces() && !form.has("budget"))) {
      return supervisor.setUnit(BudgetUnit.BUDGET_UNIT_NO_LIMIT).build();
    }
    return supervisor
        .setBudget(form.has("budget") ? form.amount("budget") : "0")
        .setUnit(
            amounts.inPlaces() ? BudgetUnit.BUDGET_UNIT_PLACES : BudgetUnit.BUDGET_UNIT_UNSPECIFIED)
        .build();
  }
}
