package dev.cutoff.core.audit;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.Terms;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks placements, programmes, requirements, refusals and minimums against what was stated. It
 * does not look at the lists into which they were written, so a fault there cannot hide a broken
 * promise.
 */
public final class TermsAudit {
  private TermsAudit() {}

  /** Returns the report, unless the matching breaks a term. Released places need not be kept. */
  public static AuditReport confirm(
      AuditReport report,
      StatedMarket stated,
      Matching matching,
      BitSet released,
      int mostFindings) {
    Market market = stated.lists().drawn();
    Terms terms = stated.terms();
    List<Finding> findings = new ArrayList<>();
    BitSet runsAnyway = new BitSet();
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      int place = matching.projectOf(applicant);
      boolean promised = terms.promised(applicant) != Market.NONE && !released.get(applicant);
      if (promised) {
        runsAnyway.set(terms.promised(applicant));
      }
      String fault = promised ? brokenPromise(stated, applicant, matching) : null;
      fault =
          fault == null && place != Market.NONE ? forbiddenPlace(stated, applicant, place) : fault;
      if (fault != null) {
        findings.add(
            new Finding(applicant, place, Words.quote(market.applicantId(applicant)) + fault));
      }
    }
    Breach.tooFew(market.constraints(), market.constraints().headCounts(matching)).stream()
        .filter(breach -> !runsAnyway.get(breach.project()))
        .forEach(breach -> findings.add(breach.finding()));
    if (findings.isEmpty()) {
      return report;
    }
    // What the witness's audit says of the same applicants is only a symptom.
    Set<Integer> named =
        findings.stream()
            .map(Finding::applicant)
            .filter(applicant -> applicant != Market.NONE)
            .collect(toSet());
    return new AuditReport(
        Level.INFEASIBLE,
        Stream.concat(
                findings.stream(),
                report.evidence().stream()
                    .filter(
                        finding ->
                            report.level() == Level.INFEASIBLE
                                && !named.contains(finding.applicant())))
            .distinct()
            .limit(mostFindings)
            .toList());
  }

  private static @Nullable String brokenPromise(
      StatedMarket stated, int applicant, Matching matching) {
    int promised = stated.terms().promised(applicant);
    int place = matching.projectOf(applicant);
    boolean held = stated.terms().kind(applicant) == PlacementSpec.Kind.HELD;
    if (place == promised
        || (held
            && stated.lists().choiceTier(applicant, place)
                < stated.lists().choiceTier(applicant, promised))) {
      return null;
    }
    return (held ? " holds a place at " : " is fixed at ")
        + name(stated, promised)
        + ", but "
        + (place == Market.NONE
            ? "has none."
            : "is placed at " + name(stated, place) + (held ? ", which they do not prefer." : "."));
  }

  private static @Nullable String forbiddenPlace(StatedMarket stated, int applicant, int place) {
    Terms terms = stated.terms();
    if (place == terms.promised(applicant)) {
      return null;
    }
    String why =
        stated.hasGivenUp(applicant, place)
            ? ", which they gave up by declining "
                + name(stated, stated.givenUpWith(applicant, place))
                + "."
            : !terms.meetsRequirement(place, applicant)
                ? ", whose requirement they do not meet."
                : !terms.isOpenTo(place, applicant)
                    ? ", which is not open to their programme."
                    : stated.refusals().indexOf(place, applicant) >= 0
                        ? ", which said no to them."
                        : null;
    return why == null ? null : " is placed at " + name(stated, place) + why;
  }

  private static String name(StatedMarket stated, int project) {
    return Words.quote(stated.lists().drawn().projectId(project));
  }
}
