package dev.cutoff.intake.console.supervisor;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Supervisor;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.Optional;
import java.util.function.Supplier;

/** Rankings and budgets, for supervisors and for a coordinator who acts for one. */
@Controller("/rounds/{id}")
@Pages
record SupervisorController(Rankings rankings, SupervisorHomes homes, Entries entries) {

  @Get("/ranking")
  View ranking(@RequestAttribute Visit visit) {
    return rankings.page(visit.asStaff(), Draft.FRESH);
  }

  @Post("/ranking")
  HttpResponse<View> rank(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asStaff();
    return form.attempt(
        () -> {
          rankings.save(in, form);
          return Redirect.to(
              in.path("/ranking") + onward(form).orElse(Slice.query(visit)), Done.SAVED);
        },
        draft -> rankings.page(in, draft));
  }

  @Post("/budget")
  HttpResponse<View> budget(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asStaff();
    Supplier<HttpResponse<View>> save =
        () -> {
          // Without a unit, a budget that is emptied by mistake must not become unlimited.
          entries.save(
              in,
              EntryType.SUPERVISOR,
              form.text("supervisor"),
              budgetIn(form),
              form,
              "budget",
              form.has("unit") ? "unit" : "budget");
          return Redirect.to(in.path(in.isCoordinator() ? "/supervisors" : ""), Done.SAVED);
        };
    return in.isCoordinator() ? save.get() : form.attempt(save, draft -> homes.home(in, draft));
  }

  /** The buttons that lead to another page of the ranking save this one first. */
  private static Optional<String> onward(Form form) {
    return Optional.of(form.text("action")).filter(query -> query.matches("\\?[\\w.*%=&-]+"));
  }

  private static Supervisor budgetIn(Form form) {
    BudgetUnit unit =
        form.text("unit").equals("places")
            ? BudgetUnit.BUDGET_UNIT_PLACES
            : BudgetUnit.BUDGET_UNIT_UNSPECIFIED;
    return Supervisor.newBuilder()
        .setBudget(form.amount("budget"))
        .setUnit(form.has("budget") ? unit : BudgetUnit.BUDGET_UNIT_NO_LIMIT)
        .build();
  }
}
