package dev.cutoff.core.audit;

import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.audit.internal.PartyBreaches;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Finds the stability level of any matching from the definitions, with evidence against the next.
 */
public final class Audit {
  /** Constraints beyond the market's own. It is asked only about moves that the market allows. */
  @FunctionalInterface
  public interface OutsideRules {
    OutsideRules NONE = (from, to) -> true;

    boolean allow(int from, int to);

    /** For so many who move together. */
    default boolean allow(int from, int to, int heads) {
      return allow(from, to);
    }
  }

  private final Market market;
  private final Matching matching;
  private final OutsideRules outsideRules;
  private final int mostFindings;
  private final IntLists rankings;

  private Audit(Market market, Matching matching, OutsideRules outsideRules, int mostFindings) {
    this.market = market;
    this.matching = matching;
    this.outsideRules = outsideRules;
    this.mostFindings = mostFindings;
    rankings = market.rankings();
  }

  /** The level, with one piece of evidence against the next. */
  public static AuditReport of(Market market, Matching matching) {
    return of(market, matching, OutsideRules.NONE, 1);
  }

  /** The level, with up to {@code mostFindings} pieces of evidence against the next. */
  public static AuditReport of(
      Market market, Matching matching, OutsideRules outsideRules, int mostFindings) {
    return new Audit(market, matching, outsideRules, mostFindings).report();
  }

  private AuditReport report() {
    Halt.check();
    int[] headCounts = market.constraints().headCounts(matching);
    List<Finding> findings = unacceptablePairs();
    Room room = Room.within(market.constraints(), headCounts);
    Stream.of(
            Breach.overfull(market.constraints(), headCounts, Naming.BY_ID),
            Breach.tooFew(market.constraints(), headCounts),
            room.breaches(Naming.BY_ID),
            PartyBreaches.ofBounds(market, matching, Naming.BY_ID),
            PartyBreaches.ofMinimums(market, matching, Naming.BY_ID))
        .flatMap(List::stream)
        .forEach(breach -> findings.add(breach.finding()));
    if (!findings.isEmpty()) {
      return report(Level.INFEASIBLE, findings);
    }
    if (market.constraints().hasRulesAboutPeople()) {
      return ofParties();
    }
    IntLists queues = Queues.of(market, matching);
    List<Finding> envy = envy(queues);
    return envy.isEmpty() ? waste(queues, room) : report(Level.UNFAIR, envy);
  }

  private AuditReport ofParties() {
    PartyAudit audit = new PartyAudit(TiedMarket.of(market), matching);
    List<Finding> passedOver = audit.passedOver(mostFindings);
    if (!passedOver.isEmpty()) {
      return report(Level.UNFAIR, passedOver);
    }
    List<Finding> moves = audit.fairMoves(outsideRules, mostFindings);
    return report(moves.isEmpty() ? Level.CUTOFF : Level.FAIR, moves);
  }

  private AuditReport report(Level level, List<Finding> findings) {
    return new AuditReport(level, findings.subList(0, Math.min(mostFindings, findings.size())));
  }

  private List<Finding> unacceptablePairs() {
    List<Finding> findings = new ArrayList<>();
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      int project = matching.projectOf(applicant);
      if (project != Market.NONE) {
        int choice = market.choices().indexOf(applicant, project);
        if (choice < 0
            || market.rankAt(market.choices().start(applicant) + choice) == Market.NONE) {
          findings.add(
              new Finding(
                  applicant,
                  project,
                  person(applicant)
                      + " is placed at "
                      + place(project)
                      + (choice < 0 ? " but did not choose it." : ", which does not rank them.")));
        }
      }
    }
    return findings;
  }

  private List<Finding> envy(IntLists queues) {
    List<Finding> findings = new ArrayList<>();
    for (int project = 0; project < queues.count(); project++) {
      int worstHeld = rankings.end(project) - 1;
      while (worstHeld >= rankings.start(project)
          && matching.projectOf(rankings.at(worstHeld)) != project) {
        worstHeld--;
      }
      for (int index = 0;
          index < queues.size(project)
              && queues.get(project, index) < worstHeld
              && findings.size() < mostFindings;
          index++) {
        int applicant = rankings.at(queues.get(project, index));
        findings.add(
            new Finding(
                applicant,
                project,
                person(applicant)
                    + " would rather be at "
                    + place(project)
                    + ", which ranks them above "
                    + person(rankings.at(worstHeld))
                    + ", who is placed there."));
      }
    }
    return findings;
  }

  private AuditReport waste(IntLists queues, Room room) {
    List<Finding> freePlaces = new ArrayList<>();
    List<Finding> firstCouldMove = new ArrayList<>();
    List<Finding> laterCouldMove = new ArrayList<>();
    for (int project = 0; project < queues.count() && freePlaces.size() < mostFindings; project++) {
      if (queues.size(project) == 0) {
        continue;
      }
      IntPredicate feasibleFrom = room.movesTo(project);
      int first = rankings.at(queues.get(project, 0));
      if (room.canSpare(matching.projectOf(first))
          && feasibleFrom.test(Market.NONE)
          && outsideRules.allow(Market.NONE, project)) {
        freePlaces.add(
            new Finding(
                first,
                project,
                place(project) + " could take one more, and " + person(first) + " is waiting."));
        continue;
      }
      for (int index = 0; index < queues.size(project); index++) {
        List<Finding> findings = index == 0 ? firstCouldMove : laterCouldMove;
        if (findings.size() == mostFindings) {
          break;
        }
        int applicant = rankings.at(queues.get(project, index));
        int from = matching.projectOf(applicant);
        if (feasibleFrom.test(from) && outsideRules.allow(from, project)) {
          findings.add(
              new Finding(
                  applicant,
                  project,
                  person(applicant)
                      + ", "
                      + Words.ordinal(index + 1)
                      + " in line at "
                      + place(project)
                      + (from == Market.NONE
                          ? ", could be placed there."
                          : ", could move there from " + place(from) + ".")));
        }
      }
    }
    if (!freePlaces.isEmpty()) {
      return report(Level.FAIR, freePlaces);
    }
    if (!firstCouldMove.isEmpty()) {
      return report(Level.WEAK, firstCouldMove);
    }
    return report(laterCouldMove.isEmpty() ? Level.STRONG : Level.CUTOFF, laterCouldMove);
  }

  private String person(int applicant) {
    return Words.quote(market.applicantId(applicant));
  }

  private String place(int project) {
    return Words.quote(market.projectId(project));
  }
}
