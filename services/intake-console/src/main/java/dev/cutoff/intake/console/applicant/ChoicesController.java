package dev.cutoff.intake.console.applicant;

import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.command.Command;
import dev.cutoff.wire.ChildName;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Saves an applicant's choices. Every button saves at once, so no draft can be lost. */
@Controller("/rounds/{id}")
@Pages
record ChoicesController(ApplicantPages pages, Entries entries) {

  @Get("/choices")
  View choices(@RequestAttribute Visit visit) {
    return pages.choices(visit.asMember(), Draft.FRESH);
  }

  @Get("/receipt")
  View receipt(@RequestAttribute Visit visit) {
    return pages.receipt(visit.asMember());
  }

  @Post("/choices")
  HttpResponse<View> move(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asMember();
    Chooser chooser = pages.chooser(in);
    Command.Move move = form.choice("move", Command.Move.class).orElse(Command.Move.ADD);
    entries.give(
        in,
        new Command.MoveChoice(chooser.self().getId(), move, form.text("project"), form.shown()));
    return Redirect.to(
        move == Command.Move.ADD
            ? in.path("/projects")
                + Slice.query(visit)
                + "&focus="
                + ChildName.encode(form.text("project"))
            : chooser.home(),
        Done.SAVED);
  }

  @Post("/order")
  HttpResponse<View> order(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asMember();
    Chooser chooser = pages.chooser(in);
    return form.attempt(
        () -> {
          entries.give(in, ordered(chooser, form));
          return Set.of("/projects", "/receipt").contains(form.text("action"))
              ? Redirect.to(chooser.path(form.text("action")))
              : Redirect.to(chooser.home(), Done.SAVED);
        },
        draft -> pages.choices(in, draft));
  }

  /** A program may send the numbers as one list, in the order of the projects. */
  private static Command ordered(Chooser chooser, Form form) {
    Map<String, Integer> positions = new HashMap<>();
    List<String> projects = form.texts("project");
    for (int row = 0; row < projects.size(); row++) {
      positions.put(
          projects.get(row),
          Form.whole(
              "position",
              Names.or(
                  form.text(Form.nameOf("position", projects.get(row))),
                  form.text("position", row))));
    }
    return new Command.OrderChoices(
        chooser.self().getId(),
        positions,
        form.text("remove"),
        form.text("statement"),
        form.shown());
  }
}
