package dev.cutoff.files.report;

import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.List;

/** Says how to read the cutoffs, and so how the witness differs from what people stated. */
final class CutoffRule {
  private CutoffRule() {}

  static String of(Outcome outcome) {
    String score =
        (outcome.market().applicantCount() + 1)
            + " − k there, and has a place at their best choice whose cutoff they reach.";
    List<String> steps = new ArrayList<>();
    if (!outcome.stated().terms().isEmpty()) {
      steps.add("programmes and placements are applied");
    }
    if (outcome.options().goal().has(Goal.Trait.RANKS_BY_BAND)) {
      steps.add("earlier bands are put first");
    }
    if (outcome.options().placeLeftovers()) {
      steps.add("leftover places are put last");
    }
    if (outcome.stated().lists().hasTies()) {
      steps.add("ties are settled, " + tieRule(outcome));
    }
    if (steps.isEmpty()) {
      return "An applicant whom a project ranks k-th scores " + score;
    }
    return "Cutoffs apply once "
        + Words.list(steps)
        + ". An applicant who is then k-th at a project scores "
        + score;
  }

  private static String tieRule(Outcome outcome) {
    return outcome.options().goal().tieBreak() == TieBreak.LOTTERY
        ? "by the lottery"
        : "for the best overall result and then by the lottery";
  }
}
