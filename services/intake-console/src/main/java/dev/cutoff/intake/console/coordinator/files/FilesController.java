package dev.cutoff.intake.console.coordinator.files;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.write.MarketFiles;
import dev.cutoff.files.write.Template;
import dev.cutoff.intake.app.rounds.MarketTransfers;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Downloads;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;

/** Uploads and downloads. */
@Controller("/rounds/{id}")
@Pages
record FilesController(Imports imports, MarketTransfers transfers) {

  @Get("/upload")
  View ask(@RequestAttribute Visit visit) {
    return page(visit.asCoordinator(), Draft.FRESH);
  }

  @Post("/upload")
  HttpResponse<View> upload(
      @RequestAttribute Visit visit, @Body MultipartBody body, HttpRequest<?> request) {
    RoundVisit in = visit.asCoordinator();
    Form form = visit.form(body);
    return form.attempt(
        () -> imports.previewOrStore(in, form, WhileWaiting.on(request)),
        draft -> form.has("carried") ? Imports.refused(in, draft) : page(in, draft));
  }

  @Post("/import")
  HttpResponse<View> importPacked(@RequestAttribute Visit visit, @Body MultipartBody body) {
    RoundVisit in = visit.asCoordinator();
    imports.storePacked(in, visit.form(body));
    return Redirect.to(in.path(""), Done.IMPORTED);
  }

  @Post("/dismiss")
  HttpResponse<View> dismiss(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    imports.dismiss(in, form.text("warning"));
    return Redirect.to(in.path("/runs"), Done.DISMISSED);
  }

  @Get(value = "/template", produces = MediaType.APPLICATION_OCTET_STREAM)
  HttpResponse<byte[]> template(@RequestAttribute Visit visit) {
    visit.asCoordinator();
    return Downloads.of(Template.workbook(Template.NAME));
  }

  @Get(value = "/export", produces = MediaType.APPLICATION_OCTET_STREAM)
  HttpResponse<byte[]> export(@RequestAttribute Visit visit) {
    MarketSpec market = imports.current(visit.asCoordinator());
    transfers.noteExport(visit.caller(), visit.round());
    String id = visit.round().round();
    return Downloads.of(
        visit.query("as").equals("csv")
            ? MarketFiles.zip(market, id + ".zip")
            : MarketFiles.workbook(market, id + ".xlsx"));
  }

  private static View page(RoundVisit in, Draft draft) {
    return new UploadPage(in.frame(Tab.FILES, "Files"), draft.over(Form.of("of", in.query("of"))));
  }
}
