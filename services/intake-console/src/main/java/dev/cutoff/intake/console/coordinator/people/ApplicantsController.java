package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.NaturalOrder;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Search;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Role;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.List;
import java.util.TreeMap;

/** Lists, adds and edits applicants. */
@Controller("/rounds/{id}")
@Pages
record ApplicantsController(Entries entries, Mailings mailings) {

  @Get("/applicants")
  View list(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asCoordinator();
    Demand demand = entries.demand(in);
    Search search = new Search(in.query("q"));
    List<Applicant> found =
        demand.applicants().stream()
            .filter(
                applicant ->
                    !in.query("show").equals("unanswered")
                        || !demand.choosing(applicant).hasChosen())
            .filter(
                applicant ->
                    search.finds(
                        applicant.getId(),
                        applicant.getDisplayName(),
                        applicant.getEmail(),
                        applicant.getProgramme()))
            .toList();
    return new ApplicantListPage(
        in.frame(Tab.APPLICANTS, "Applicants"),
        Slice.of(visit, NaturalOrder.sorted(found, Applicant::getId)),
        demand,
        mailings.latest(in.caller(), in.name(), Role.ROLE_APPLICANT));
  }

  @Get("/applicant")
  View edit(@RequestAttribute Visit visit) {
    return page(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/applicant")
  HttpResponse<View> save(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          Applicant wanted =
              Boxes.APPLICANT
                  .read(form, Applicant.newBuilder())
                  .setId(form.text("id"))
                  .addAllApartFrom(Selector.valuesIn(form.text("apart_from")).toList())
                  .build();
          if (in.query("applicant").isEmpty()) {
            return back(
                in,
                entries.create(in, EntryType.APPLICANT, wanted.getId(), wanted, form),
                Done.ADDED);
          }
          entries.save(
              in,
              EntryType.APPLICANT,
              in.query("applicant"),
              wanted,
              form,
              Boxes.hasRules(form)
                  ? Boxes.APPLICANT.fields(form, "apart_from")
                  : Boxes.APPLICANT.fields(form));
          return back(in, in.query("applicant"), Done.SAVED);
        },
        draft -> page(in, draft));
  }

  private static HttpResponse<View> back(RoundVisit in, String applicant, Done done) {
    return Redirect.to(in.path("/applicant", "applicant", applicant), done);
  }

  private View page(RoundVisit in, Draft draft) {
    String id = in.query("applicant");
    Applicant stored =
        id.isEmpty() ? Applicant.getDefaultInstance() : entries.get(in, EntryType.APPLICANT, id);
    return new ApplicantFormPage(
        in.frame(Tab.APPLICANTS, id.isEmpty() ? "Add an applicant" : Names.of(stored)),
        id,
        draft.over(stored, Applicant.class, ApplicantsController::formOf),
        // Finding them reads everyone, so only a save does. The check before a run names them too.
        in.query("done").isEmpty() ? List.of() : entries.twins(in, EntryType.APPLICANT, id),
        entries.dependants(in, EntryType.APPLICANT, id).orElse(List.of()),
        new TreeMap<>(stored.getAttributesMap()));
  }

  private static Form formOf(Applicant applicant) {
    return Boxes.APPLICANT.show(
        applicant,
        Form.of(
            "etag",
            applicant.getEtag(),
            "apart_from",
            String.join("; ", applicant.getApartFromList())));
  }
}
