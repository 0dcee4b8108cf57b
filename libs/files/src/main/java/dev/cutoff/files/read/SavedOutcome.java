package dev.cutoff.files.read;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The market and the matching of an outcome's folder. */
public record SavedOutcome(Market market, Matching matching) {
  /** Reads an outcome, and refuses one that has been edited into something infeasible or unfair. */
  public static SavedOutcome read(Path folder, Consumer<String> notices) {
    Path assignments = folder.resolve("assignments.csv");
    if (!Files.isDirectory(folder.resolve("market")) || !Files.exists(assignments)) {
      throw new BadInput(
          folder,
          "This is no outcome: it lacks assignments.csv or market/. Give the folder that --out"
              + " named.");
    }
    Market market =
        Frozen.of(
                MarketReader.read(folder.resolve("market"), ReadOptions.DEFAULT).spec(),
                FreezeOptions.DEFAULT)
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
    if (!audit.level().reaches(Level.CUTOFF)) {
      notices.accept(
          "The market's own constraints do not account for every refusal: the outcome was edited,"
              + " or solved under further rules.");
    }
    return new SavedOutcome(market, matching);
  }

  public Standings standings() {
    return new Standings(market, matching);
  }

  /** The number of an applicant, by id, name or email, however it is spelt. */
  public int applicant(String wanted) {
    Directory applicants = MatchingReader.applicantsOf(market);
    int applicant = applicants.find(wanted);
    if (applicant < 0) {
      throw new BadInput(
          "--applicant",
          "There is no one applicant "
              + Words.quote(wanted)
              + ". "
              + applicants.suggestion(wanted, "Use an id from assignments.csv."));
    }
    return applicant;
  }
}
