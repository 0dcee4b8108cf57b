package dev.cutoff.intake.console.coordinator.mail;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.platform.Loopback;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.PreviewMailingResponse;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mailing before it is sent.
 *
 * @param preview null if what was typed is refused
 */
public record MailPreviewPage(
    Frame frame, MailKind kind, Draft draft, @Nullable PreviewMailingResponse preview)
    implements View {
  public String path() {
    RoundVisit in = frame.in();
    return in.path(
        "/mail/new",
        "kind",
        in.query("kind"),
        "applicant",
        in.query("applicant"),
        "supervisor",
        in.query("supervisor"));
  }

  public boolean isToOnePerson() {
    return MailForm.namedRole(frame.in()).isPresent();
  }

  /** Such as "4 applicants and 1 supervisor". */
  public String readers() {
    int supervisors = requireNonNull(preview).getSupervisors();
    return Stream.of(
            Map.entry("applicant", preview.getCount() - supervisors),
            Map.entry("supervisor", supervisors))
        .filter(group -> group.getValue() > 0)
        .map(group -> Words.count(group.getValue(), group.getKey()))
        .collect(joining(" and "));
  }

  public boolean linksToLoopback() {
    return preview != null
        && Stream.of(preview.getSample().getBody().split("\\s+", -1))
            .anyMatch(word -> word.contains("/sign-in#") && Loopback.isPlainHttp(word));
  }
}
