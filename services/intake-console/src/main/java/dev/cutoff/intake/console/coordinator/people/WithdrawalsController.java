package dev.cutoff.intake.console.coordinator.people;

import dev.cutoff.intake.app.rounds.DeletedEntries;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Done;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Pages;
import dev.cutoff.intake.console.page.Redirect;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Seen;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.intake.console.page.Visit;
import dev.cutoff.v1.RestoreEntryRequest;
import dev.cutoff.wire.Errors;
import io.grpc.Status;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestAttribute;
import io.micronaut.http.server.multipart.MultipartBody;
import java.util.List;

/** Withdraws and restores entries of any kind. */
@Controller("/rounds/{id}")
@Pages
record WithdrawalsController(Entries entries, DeletedEntries deleted) {

  @Get("/withdrawn")
  View list(@RequestAttribute Visit visit) {
    RoundVisit in = visit.asCoordinator();
    return new WithdrawnPage(
        in.frame(Tab.HISTORY, "Withdrawn"),
        Slice.of(visit, deleted.all(in.caller(), in.name())),
        entries.labels(in, EntryType.APPLICANT),
        entries.labels(in, EntryType.PROJECT));
  }

  /** The form names the entry in a field that is called after its kind. */
  @Post("/withdraw")
  HttpResponse<View> withdraw(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asStaff();
    EntryType<?> type =
        EntryType.ALL.stream()
            .filter(kind -> form.has(kind.table().singular()))
            .findFirst()
            .orElse(EntryType.APPLICANT);
    String entry = form.text(type.table().singular());
    List<String> unseen =
        in.query("seen").isEmpty()
            ? List.of()
            : Seen.missing(in.query("seen"), entries.dependants(in, type, entry).orElse(List.of()));
    if (!unseen.isEmpty()) {
      throw Errors.of(
          Status.Code.FAILED_PRECONDITION,
          "Nothing was withdrawn, because more hangs on it than your page said. "
              + String.join(" ", unseen)
              + " To go ahead, open its page afresh.");
    }
    entries.give(in, type.withdrawal(entry, form.text("etag"), true));
    return in.isCoordinator()
        ? Redirect.to(in.path("/withdrawn"), Done.WITHDRAWN)
        : Redirect.to(in.path(""), Done.PROPOSAL_WITHDRAWN);
  }

  @Post("/restore")
  HttpResponse<View> restore(@RequestAttribute Visit visit, @Body MultipartBody body) {
    Form form = visit.form(body);
    RoundVisit in = visit.asCoordinator();
    deleted.restore(
        in.caller(),
        RestoreEntryRequest.newBuilder()
            .setName(form.text("entry"))
            .setRequestId(form.text("request"))
            .build());
    return Redirect.to(in.path("/withdrawn"), Done.RESTORED);
  }
}
