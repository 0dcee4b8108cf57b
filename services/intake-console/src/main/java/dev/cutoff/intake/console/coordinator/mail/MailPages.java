package dev.cutoff.intake.console.coordinator.mail;

import static java.util.stream.Collectors.toMap;

import com.google.common.base.Strings;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Entries;
import dev.cutoff.intake.console.page.MailWords;
import dev.cutoff.intake.console.page.Refusals;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.Tab;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.ListDeliveriesRequest;
import dev.cutoff.v1.ListMailingsRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.ChildName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what a coordinator sees of mail. */
@Singleton
record MailPages(Mailings mailings, Entries entries) {
  private static final int PAGE = 1_000;

  View list(RoundVisit in) {
    ListMailingsRequest.Builder request =
        ListMailingsRequest.newBuilder().setParent(in.name().toString()).setPageSize(PAGE);
    return new MailListPage(
        in.frame(Tab.MAIL, "Mail"),
        Slice.of(
            in.visit(),
            Page.all(token -> mailings.list(in.caller(), request.setPageToken(token).build()))));
  }

  View preview(RoundVisit in, Draft draft, MailingSpec spec) {
    return page(
        in,
        draft,
        mailings.preview(
            in.caller(),
            PreviewMailingRequest.newBuilder()
                .setParent(in.name().toString())
                .setSpec(spec)
                .build()));
  }

  /** With a new preview, unless the refusal was of what was typed. */
  View refused(RoundVisit in, Draft draft, MailingSpec spec) {
    try {
      return preview(in, draft, spec);
    } catch (StatusRuntimeException | Refusal refusal) {
      if (!Refusals.is(Status.Code.INVALID_ARGUMENT, refusal)) {
        throw refusal;
      }
      return page(in, draft, null);
    }
  }

  private static View page(RoundVisit in, Draft draft, @Nullable PreviewMailingResponse preview) {
    MailKind kind = MailForm.kindOf(in);
    return new MailPreviewPage(
        in.frame(Tab.MAIL, MailWords.of(kind) + " to send"), kind, draft, preview);
  }

  static String nameOf(RoundVisit in) {
    return in.name() + "/mailings/" + ChildName.encode(in.query("mailing"));
  }

  View mailing(RoundVisit in) {
    Mailing mailing =
        mailings.get(in.caller(), GetMailingRequest.newBuilder().setName(nameOf(in)).build());
    ListDeliveriesRequest.Builder request =
        ListDeliveriesRequest.newBuilder().setParent(mailing.getName()).setPageSize(PAGE);
    Map<String, String> applicants =
        entries.all(in, EntryType.APPLICANT).stream()
            .collect(toMap(Applicant::getId, Applicant::getDisplayName));
    Map<String, String> supervisors =
        entries.all(in, EntryType.SUPERVISOR).stream()
            .collect(toMap(Supervisor::getId, Supervisor::getDisplayName));
    List<MailingPage.Row> rows =
        Page.all(token -> mailings.deliveries(in.caller(), request.setPageToken(token).build()))
            .stream()
            .map(
                delivery -> {
                  String name =
                      (delivery.getRole() == Role.ROLE_APPLICANT ? applicants : supervisors)
                          .get(delivery.getPerson());
                  return new MailingPage.Row(delivery, Strings.nullToEmpty(name), name != null);
                })
            .sorted(Comparator.comparing(row -> row.delivery().getReason().isEmpty()))
            .toList();
    return new MailingPage(
        in.frame(Tab.MAIL, MailWords.of(mailing.getKind())), mailing, Slice.of(in.visit(), rows));
  }
}
