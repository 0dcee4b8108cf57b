package dev.cutoff.intake.console.coordinator.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.write.OutputFile;
import dev.cutoff.intake.app.access.TokenAdmin;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.intake.app.records.PersonalData;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Downloads;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ExportPersonResponse;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.ListAccessRecordsRequest;
import dev.cutoff.v1.PersonalRecord;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.internal.Json;
import io.grpc.Status;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.List;

/** Gives and ends readers' access, shows the record of access, and exports a person's data. */
@Controller("/access")
@Pages
record AccessController(TokenAdmin tokens, AccessRecords records, PersonalData people) {
  private static final int LINES = 50;

  @Get
  View show(@RequestAttribute Visit visit) {
    return page(visit, Draft.FRESH);
  }

  @Post("/reader")
  HttpResponse<View> addReader(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    IssueTokenRequest request =
        IssueTokenRequest.newBuilder()
            .setHolder(reader(form.text("reader")))
            .setLifetime(Protos.encode(TokenAdmin.LINK_LIFETIME))
            .build();
    return form.attempt(
        () -> {
          String token = tokens.issue(visit.caller(), request).getToken();
          return HttpResponse.ok(
              new ReaderLinkPage(
                  Frame.plain(visit, form.text("reader") + " can now read your rounds"),
                  visit.linkWith(token),
                  token));
        },
        draft -> page(visit, draft));
  }

  @Post("/reader/end")
  HttpResponse<View> endReader(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    return form.attempt(
        () -> {
          tokens.revoke(
              visit.caller(),
              RevokeTokenRequest.newBuilder().setHolder(reader(form.text("former"))).build());
          return Redirect.to("/access", Done.READER_ENDED);
        },
        draft -> page(visit, draft));
  }

  @Post(value = "/person", produces = MediaType.ALL)
  HttpResponse<byte[]> export(@RequestAttribute Visit visit, @Body MultipartBody body) {
    String person = visit.form(body).text("person");
    List<PersonalRecord> found = people.export(visit.caller(), visit.university(), person);
    if (found.isEmpty()) {
      throw Errors.of(
          Status.Code.NOT_FOUND,
          "Nothing is held on " + Words.quote(person) + ". Try their other ids and addresses.");
    }
    byte[] json =
        Json.of(ExportPersonResponse.newBuilder().addAllRecords(found).build()).getBytes(UTF_8);
    return Downloads.of(new OutputFile("personal-data.json", bytes -> bytes.write(json)));
  }

  private static Caller reader(String name) {
    return Caller.newBuilder().setRole(Role.ROLE_READER).setSubject(name).build();
  }

  private View page(Visit visit, Draft draft) {
    return new AccessPage(
        Frame.plain(visit, "Access and personal data"),
        records.list(
            visit.caller(),
            ListAccessRecordsRequest.newBuilder()
                .setParent(visit.university())
                .setPageSize(LINES)
                .setPageToken(visit.query("from"))
                .build()),
        draft);
  }
}
