package dev.cutoff.intake.console.coordinator.runs;

import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.spec.Person;
import dev.cutoff.round.view.Publication;
import dev.cutoff.round.view.Solved;
import org.jspecify.annotations.Nullable;

/** One applicant whose place differs between two runs, with names in place of ids. */
public record Move(Person person, String words, String before, String after) {
  static Move of(Comparison.Change change, Solved before, Solved after) {
    return new Move(
        (change.after() == null ? before : after).person(change.applicant()),
        change.words(),
        place(change.before(), before),
        place(change.after(), after));
  }

  static Move of(Publication.Loss loss, Solved before, Solved after) {
    Move move = of(loss.change(), before, after);
    return new Move(
        loss.person(),
        loss.bySilence()
            ? "did not answer"
            : loss.change().after() == null ? "is not in this run" : move.words(),
        move.before(),
        move.after());
  }

  private static String place(@Nullable Placement placement, Solved run) {
    return Placement.describe(
        placement == null || placement.project().isEmpty()
            ? placement
            : new Placement(
                placement.applicant(),
                run.title(placement.project()),
                placement.choice(),
                placement.status(),
                placement.statedChoice(),
                placement.basis()));
  }
}
