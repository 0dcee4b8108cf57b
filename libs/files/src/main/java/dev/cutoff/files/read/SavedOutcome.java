package dev.cutoff.files.read;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.SavedSummary;
import dev.cutoff.files.internal.cells.Directory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * The markets and the matching of an outcome's folder.
 *
 * @param market the witness
 */
public record SavedOutcome(
    Market market, Matching matching, StatedMarket stated, TieBreak tieBreak) {
  /** For a market that was stated without ties. */
  public SavedOutcome(Market market, Matching matching) {
    this(market, matching, StatedMarket.of(market), TieBreak.LOTTERY);
  }

  /** Reads an outcome, and refuses one that has been edited into something infeasible or unfair. */
  public static SavedOutcome read(Path folder, Consumer<String> notices) {
    Path assignments = folder.resolve("assignments.csv");
    if (!Files.isDirectory(folder.resolve("market")) || !Files.exists(assignments)) {
      throw new BadInput(
          folder,
          "This is no outcome: it lacks assignments.csv or market/. Give the folder that the"
              + " outcome was written to.");
    }
    Market market =
        Frozen.of(MarketReader.readWritten(folder.resolve("market")), FreezeOptions.DEFAULT)
            .market();
    Matching matching =
        MatchingReader.read(InputFile.of(assignments), market, ReadOptions.DEFAULT, notices);
    AuditReport audit = Audit.of(market, matching);
    if (!audit.level().reaches(Level.FAIR)) {
      throw new BadInput(
          assignments,
          "It is "
              + Words.lower(audit.level())
              + " for the market beside it, so one of them has been edited: "
              + audit.evidence().get(0).text()
              + " Solve the market again, or use verify.");
    }
    SavedSummary summary = SavedSummary.in(folder);
    // Even loads may leave a fair move.
    if (!audit.level().reaches(Level.CUTOFF)
        && (summary == null || !summary.goal().has(Goal.Trait.HAS_OBJECTIVE))) {
      notices.accept(
          "The market's own constraints do not account for every refusal: the outcome was edited,"
              + " or solved under further rules.");
    }
    if (summary != null && summary.hasLapses()) {
      notices.accept(
          "Some places in "
              + folder
              + " no longer stand, as the status in its assignments.csv says. These words are of"
              + " the run, and still count them.");
    }
    Path stated = folder.resolve("stated");
    if (summary != null && summary.wroteStated() && Files.isDirectory(stated)) {
      return new SavedOutcome(
          market, matching, StatedFolder.read(stated, market, summary), summary.goal().tieBreak());
    }
    if (summary == null
        ? Files.isDirectory(stated)
        : summary.mentionsLottery() || summary.goal().has(Goal.Trait.SETTLES_TIES)) {
      notices.accept(
          folder
              + (summary == null ? " has no readable summary.json" : " has no stated/ of its own")
              + ", so these words follow the order in which any ties were drawn. Solve the market"
              + " again for words that follow what people stated.");
    }
    return new SavedOutcome(market, matching);
  }

  public Allocation allocation() {
    return new Allocation(stated, market, matching, tieBreak);
  }

  public Standings standings() {
    return new Standings(allocation());
  }

  /** The number of an applicant, by id, name or email, however it is spelt. */
  public int applicant(String wanted) {
    Directory applicants = MatchingReader.applicantsOf(market);
    int applicant = applicants.find(wanted);
    if (applicant < 0) {
      throw new BadInput(
          "The outcome",
          "There is no one applicant "
              + Words.quote(wanted)
              + ". "
              + applicants.suggestion(wanted, "Use an id from assignments.csv."));
    }
    return applicant;
  }
}
