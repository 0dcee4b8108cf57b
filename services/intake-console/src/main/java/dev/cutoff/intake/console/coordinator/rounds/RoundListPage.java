package dev.cutoff.intake.console.coordinator.rounds;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Timestamp;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.RoundVisit;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.view.Agenda;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The rounds that someone has a part in, and for a coordinator the way to a new one. */
public record RoundListPage(
    Frame frame,
    Page<Round> rounds,
    Function<Round, Optional<Agenda>> agendas,
    boolean mayCreate,
    Draft draft)
    implements View {
  /** The one that is still to come for the visitor, or for a coordinator that of the applicants. */
  public Optional<Timestamp> deadline(Round round) {
    return agendas
        .apply(round)
        .map(
            agenda ->
                requireNonNull(frame.visit()).is(Role.ROLE_COORDINATOR)
                    ? agenda.of(Role.ROLE_APPLICANT)
                    : agenda)
        .flatMap(Agenda::deadline)
        .filter(deadline -> !deadline.hasPassed())
        .map(Agenda.Deadline::time);
  }

  public List<Option> models() {
    return rounds.items().stream()
        .map(round -> new Option(round.getName(), RoundVisit.labelOf(round)))
        .toList();
  }
}
