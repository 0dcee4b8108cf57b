package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slugs;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.Supervisor;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Lists, adds and edits supervisors. */
@Controller("/rounds/{id}")
@Pages
record SupervisorsController(SupervisorPages pages, Entries entries) {

  @Get("/supervisors")
  View list(@RequestAttribute Visit visit) {
    return pages.list(visit.asCoordinator());
  }

  @Get("/supervisor")
  View edit(@RequestAttribute Visit visit) {
    return pages.form(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/supervisor")
  HttpResponse<View> save(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          String saved = store(in, form, SupervisorForm.read(form, entries.amounts(in)));
          // Their own page warns of a second entry for them.
          return Redirect.to(
              entries.twins(in, EntryType.SUPERVISOR, saved).isEmpty()
                  ? in.path("/supervisors")
                  : in.path("/supervisor", "supervisor", saved),
              Done.SAVED);
        },
        draft -> pages.form(in, draft));
  }

  /** Returns their id. */
  private String store(RoundVisit in, Form form, Supervisor wanted) {
    if (!in.query("supervisor").isEmpty()) {
      entries.save(
          in,
          EntryType.SUPERVISOR,
          in.query("supervisor"),
          wanted,
          form,
          Boxes.SUPERVISOR.fields(form, "budget", "unit"));
      return in.query("supervisor");
    }
    return form.has("id")
        ? entries.create(
            in,
            EntryType.SUPERVISOR,
            form.text("id"),
            wanted.toBuilder().setId(form.text("id")).build(),
            form)
        : Slugs.create(
            wanted.getDisplayName(),
            "supervisor",
            id -> entries.create(in, EntryType.SUPERVISOR, id, wanted, form));
  }
}
