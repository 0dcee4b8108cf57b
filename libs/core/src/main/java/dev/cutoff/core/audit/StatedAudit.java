package dev.cutoff.core.audit;

import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** Holds a matching, and the evidence against it, to what people stated. */
public final class StatedAudit {
  private StatedAudit() {}

  /**
   * Returns the witness's report, once it is checked from the tiers alone that the matching passes
   * nobody over as stated. So a faulty witness cannot vouch for a result.
   */
  public static AuditReport confirm(AuditReport ofWitness, TiedMarket market, Matching matching) {
    for (int applicant = 0; applicant < market.drawn().applicantCount(); applicant++) {
      int place = matching.projectOf(applicant);
      if (place != Market.NONE && market.rankTier(place, applicant) == Market.NONE) {
        return new AuditReport(
            Level.INFEASIBLE,
            List.of(
                finding(
                    market.drawn(),
                    applicant,
                    place,
                    " is placed at ",
                    ", but they do not accept each other.")));
      }
    }
    if (market.drawn().constraints().hasRulesAboutPeople()) {
      List<Finding> ofParties =
          ofWitness.level() == Level.INFEASIBLE
              ? List.of()
              : new PartyAudit(market, matching).passedOver(1);
      return ofParties.isEmpty() ? ofWitness : new AuditReport(Level.UNFAIR, ofParties);
    }
    List<Finding> passedOver = new ArrayList<>();
    passedOver(
        market,
        matching,
        (applicant, project) ->
            passedOver.add(
                finding(
                    market.drawn(),
                    applicant,
                    project,
                    " would rather be at ",
                    ", which holds someone whom it ranks lower.")));
    return passedOver.isEmpty()
        ? ofWitness
        : new AuditReport(Level.UNFAIR, passedOver.subList(0, 1));
  }

  /**
   * How often an applicant would rather be at a project that holds someone whom it put strictly
   * lower.
   */
  public static int overruled(TiedMarket market, Matching matching) {
    int[] cases = {0};
    passedOver(market, matching, (applicant, project) -> cases[0]++);
    return cases[0];
  }

  private static void passedOver(
      TiedMarket market, Matching matching, BiConsumer<Integer, Integer> pair) {
    int[] lowestHeld = lowestHeld(market, matching);
    Market drawn = market.drawn();
    for (int applicant = 0; applicant < drawn.applicantCount(); applicant++) {
      int held = market.choiceTier(applicant, matching.projectOf(applicant));
      for (int index = 0;
          index < drawn.choices().size(applicant) && market.choices().get(applicant, index) < held;
          index++) {
        int project = drawn.choices().get(applicant, index);
        int rank = drawn.rankAt(drawn.choices().start(applicant) + index);
        if (rank != Market.NONE && market.rankings().get(project, rank) < lowestHeld[project]) {
          pair.accept(applicant, project);
        }
      }
    }
  }

  /**
   * Judges any matching, with evidence that is true of the stated market.
   *
   * @param asStated whether ties fall in favour of the matching, and not by the lottery
   */
  public static AuditReport judge(
      StatedMarket stated, Matching matching, boolean asStated, int mostFindings) {
    return judge(stated, stated.inForce(), matching, asStated, mostFindings);
  }

  /** The same, in a market derived from the stated one, as by adding leftovers. */
  public static AuditReport judge(
      StatedMarket stated,
      TiedMarket market,
      Matching matching,
      boolean asStated,
      int mostFindings) {
    AuditReport strict =
        Audit.of(
            asStated ? market.favouring(matching) : market.drawn(),
            matching,
            Audit.OutsideRules.NONE,
            mostFindings);
    AuditReport report = TermsAudit.confirm(strict, stated, matching, new BitSet(), mostFindings);
    if (!market.hasTies() || report.level() == Level.INFEASIBLE) {
      return report;
    }
    int[] lowestHeld = lowestHeld(market, matching);
    return new AuditReport(
        report.level(),
        report.evidence().stream()
            .map(
                finding ->
                    new Finding(
                        finding.applicant(),
                        finding.project(),
                        reworded(finding, report.level(), market, matching, lowestHeld)))
            .toList());
  }

  private static String reworded(
      Finding finding, Level level, TiedMarket market, Matching matching, int[] lowestHeld) {
    int applicant = finding.applicant();
    int project = finding.project();
    String person = Words.quote(market.drawn().applicantId(applicant));
    String place = Words.quote(market.drawn().projectId(project));
    if (!market.prefers(applicant, project, matching)) {
      return person
          + " tied "
          + place
          + " with their own place; the lottery put it first, and "
          + (level == Level.UNFAIR
              ? "puts them ahead of someone who is placed there."
              : "they could move there.");
    }
    if (market.drawn().constraints().hasRulesAboutPeople()) {
      return finding.text() + " Ties are broken as in this draw.";
    }
    return level == Level.UNFAIR && market.rankTier(project, applicant) == lowestHeld[project]
        ? person
            + " would rather be at "
            + place
            + ", and ties with someone who is placed there; the lottery puts "
            + person
            + " first."
        : finding.text();
  }

  private static int[] lowestHeld(TiedMarket market, Matching matching) {
    int[] lowest = new int[market.drawn().projectCount()];
    for (int applicant = 0; applicant < market.drawn().applicantCount(); applicant++) {
      int project = matching.projectOf(applicant);
      if (project != Market.NONE) {
        lowest[project] = Math.max(lowest[project], market.rankTier(project, applicant));
      }
    }
    return lowest;
  }

  private static Finding finding(
      Market market, int applicant, int project, String verb, String rest) {
    return new Finding(
        applicant,
        project,
        Words.quote(market.applicantId(applicant))
            + verb
            + Words.quote(market.projectId(project))
            + rest);
  }
}
