package dev.cutoff.intake.console.projects;

import com.google.protobuf.FieldMask;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Slugs;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.round.command.Command;
import dev.cutoff.v1.Project;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Adds, proposes, edits and approves projects. */
@Controller("/rounds/{id}")
@Pages
record ProjectController(ProjectPages pages, Entries entries) {

  @Get("/project/edit")
  View edit(@RequestAttribute Visit visit) {
    return pages.form(visit.asStaff(), Draft.FRESH);
  }

  @Post("/project/edit")
  HttpResponse<View> save(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asStaff();
    return form.attempt(
        () -> {
          Project stored = pages.stored(in);
          Project wanted = ProjectForm.read(form, stored);
          String home = in.path(in.isCoordinator() ? "/projects" : "");
          if (stored.getId().isEmpty()) {
            Slugs.create(
                wanted.getTitle(),
                "project",
                slug -> entries.create(in, EntryType.PROJECT, slug, wanted, form));
            return Redirect.to(home, in.isCoordinator() ? Done.SAVED : Done.PROPOSED);
          }
          entries.save(
              in,
              EntryType.PROJECT,
              stored.getId(),
              wanted,
              form,
              ProjectForm.fields(form, entries.amounts(in)));
          return Redirect.to(
              home,
              !in.isCoordinator() && pages.stored(in).getProposed()
                  ? Done.SENT_FOR_APPROVAL
                  : Done.SAVED);
        },
        draft -> pages.form(in, draft));
  }

  @Post("/approve")
  HttpResponse<View> approve(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    // Approval is of just the version that was shown, so a change since is no merge but a refusal.
    if (entries.get(in, EntryType.PROJECT, form.text("project")).getProposed()) {
      entries.give(
          in,
          new Command.Update(
              EntryType.PROJECT.entry(Project.getDefaultInstance(), form.text("project")),
              FieldMask.newBuilder().addPaths("proposed").build(),
              form.text("etag"),
              false));
    }
    return Redirect.to(in.path("/projects") + Slice.query(visit), Done.APPROVED);
  }

  @Post("/capacity")
  HttpResponse<View> capacity(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    entries.save(
        in,
        EntryType.PROJECT,
        form.text("project"),
        Project.newBuilder().setCapacity(form.whole("capacity")).build(),
        form,
        "capacity");
    return Redirect.to(in.path("/projects") + Slice.query(visit), Done.SAVED);
  }
}
