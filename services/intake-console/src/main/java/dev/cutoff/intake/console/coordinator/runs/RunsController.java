package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.write.ExcelCsv;
import dev.cutoff.files.write.OutcomeFiles;
import dev.cutoff.files.write.OutputFile;
import dev.cutoff.intake.app.runs.Runs;
import dev.cutoff.intake.console.page.Downloads;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Starts, shows and ends runs. */
@Controller("/rounds/{id}")
@Pages
record RunsController(RunLists lists, RunPages pages, Runs runs) {

  @Get("/runs")
  View list(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asReader();
    return in.isCoordinator() ? lists.page(in, Draft.FRESH) : lists.forReader(in);
  }

  @Post("/runs")
  HttpResponse<View> start(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    return form.attempt(
        () -> {
          CreateRunRequest run = RunForm.read(in, form);
          if (lists.wouldFail(in, run)) {
            throw Errors.of(
                Status.Code.FAILED_PRECONDITION,
                "No run was started, because it would fail. The reason is below.");
          }
          return Redirect.to(new ShownRun(in, runs.create(in.caller(), run)).path(""));
        },
        draft -> lists.page(in, draft));
  }

  @Get("/runs/{number}")
  View show(@RequestAttribute Visit visit, String number) {
    ShownRun shown = pages.read(visit, number);
    return shown.in().isCoordinator() ? pages.run(shown) : lists.forReader(shown.in());
  }

  @Get("/runs/{number}/report")
  View report(@RequestAttribute Visit visit, String number) {
    return pages.report(pages.read(visit, number));
  }

  @Get("/runs/{number}/places")
  View places(@RequestAttribute Visit visit, String number) {
    return pages.places(pages.read(visit, number));
  }

  @Get("/compare")
  View compare(@RequestAttribute Visit visit) {
    return pages.compare(visit.asCoordinator());
  }

  @Post("/runs/{number}/cancel")
  HttpResponse<View> cancel(
      @RequestAttribute Visit visit, String number, @Body MultipartBody body) {
    Form form = visit.form(body);
    ShownRun shown = pages.open(visit, number);
    runs.cancel(
        visit.caller(),
        CancelRunRequest.newBuilder()
            .setName(shown.run().getName())
            .setKeepBest(form.has("keep"))
            .build());
    return Redirect.to(shown.path(""));
  }

  @Get(value = "/runs/{number}/outcome", produces = MediaType.ALL)
  HttpResponse<byte[]> download(@RequestAttribute Visit visit, String number) {
    ShownRun shown = pages.read(visit, number);
    Outcome outcome = pages.toExport(shown);
    ExcelCsv excel = Words.constant(ExcelCsv.class, visit.query("excel")).orElse(null);
    return Downloads.of(
        new OutputFile(
            visit.round().round()
                + "-run-"
                + shown.number()
                + (excel == null ? "" : "-excel")
                + ".zip",
            bytes -> OutcomeFiles.zip(outcome, shown.heading(), excel, bytes)));
  }
}
