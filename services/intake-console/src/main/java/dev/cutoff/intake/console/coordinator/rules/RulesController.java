package dev.cutoff.intake.console.coordinator.rules;

import com.google.protobuf.Message;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Boxes;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Room;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Lists, adds and edits limits, rooms, funds and placements. */
@Controller("/rounds/{id}")
@Pages
record RulesController(RulePages pages, Entries entries) {

  @Get("/rules")
  View list(@RequestAttribute Visit visit) {
    return pages.list(visit.asCoordinator());
  }

  @Get("/limit")
  View limit(@RequestAttribute Visit visit) {
    return pages.limit(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/limit")
  HttpResponse<View> saveLimit(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          store(in, EntryType.LIMIT, LimitForm.read(form), form, LimitForm.fields(form));
          return Redirect.to(in.path("/rules"), Done.SAVED);
        },
        draft -> pages.limit(in, draft));
  }

  @Get("/room")
  View room(@RequestAttribute Visit visit) {
    return pages.room(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/room")
  HttpResponse<View> saveRoom(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          store(
              in,
              EntryType.ROOM,
              Boxes.ROOM.read(form, Room.newBuilder()).setId(form.text("id")).build(),
              form,
              Boxes.ROOM.fields(form));
          return Redirect.to(in.path("/rules"), Done.SAVED);
        },
        draft -> pages.room(in, draft));
  }

  @Get("/fund")
  View fund(@RequestAttribute Visit visit) {
    return pages.fund(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/fund")
  HttpResponse<View> saveFund(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          Fund wanted =
              Boxes.FUND
                  .read(form, Fund.newBuilder())
                  .setOwner(form.text("owner"))
                  .setId(form.text("id"))
                  .build();
          store(in, EntryType.FUND, wanted, form, Boxes.FUND.fields(form, "owner"));
          return Redirect.to(in.path("/rules"), Done.SAVED);
        },
        draft -> pages.fund(in, draft));
  }

  /** The address names the entry that is edited; without one, the form names a new one. */
  private <T extends Message> void store(
      RoundVisit in, EntryType<T> type, T wanted, Form form, String[] fields) {
    String id = in.query(type.table().singular());
    if (id.isEmpty()) {
      entries.create(in, type, form.text("id"), wanted, form);
    } else {
      entries.save(in, type, id, wanted, form, fields);
    }
  }

  @Get("/placement")
  View placement(@RequestAttribute Visit visit) {
    return pages.placement(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/placement")
  HttpResponse<View> savePlacement(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          Placement wanted =
              Placement.newBuilder()
                  .setApplicant(in.query("applicant"))
                  .setProject(form.text("project"))
                  .setKind(
                      form.choice("kind", PlacementKind.class)
                          .filter(kind -> kind != PlacementKind.UNRECOGNIZED)
                          .orElse(PlacementKind.PLACEMENT_KIND_FIXED))
                  .build();
          entries.save(
              in, EntryType.PLACEMENT, wanted.getApplicant(), wanted, form, "project", "kind");
          return Redirect.to(in.path("/rules"), Done.SAVED);
        },
        draft -> pages.placement(in, draft));
  }
}
