package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.funding.Books;
import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.Extras;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An audited, funded matching, with the options that it answers.
 *
 * @param market the witness: the strict market in which the matching was audited
 * @param stated what people said, with the same numbers for applicants and projects
 * @param advice see {@link Advice}
 * @param warnings what the reading of the market left out or guessed, and could change the result
 */
public record Outcome(
    Market market,
    RunOptions options,
    Matching matching,
    Level stability,
    @Nullable SearchReport search,
    List<Payment> payments,
    List<String> notices,
    StatedMarket stated,
    List<String> advice,
    List<String> warnings,
    Extras extras) {
  private static final Extras.Key<Map<String, Lapse>> LAPSES = new Extras.Key<>("lapses", Map.of());

  private static final Extras.Key<List<JournalLine>> JOURNAL =
      new Extras.Key<>("journal", List.of());
  private static final Extras.Key<List<Group>> GROUPS = new Extras.Key<>("groups", List.of());

  private static final Extras.Key<Optional<Map<String, BigDecimal>>> TOP_UPS =
      new Extras.Key<>("top_ups", Optional.empty());

  public Outcome {
    payments = List.copyOf(payments);
    notices = Remarks.of(notices);
    advice = Remarks.of(advice);
    warnings = Remarks.of(warnings);
  }

  /** One whose places all stand. */
  public Outcome(
      Market market,
      RunOptions options,
      Matching matching,
      Level stability,
      @Nullable SearchReport search,
      List<Payment> payments,
      List<String> notices,
      StatedMarket stated,
      List<String> advice,
      List<String> warnings) {
    this(
        market,
        options,
        matching,
        stability,
        search,
        payments,
        notices,
        stated,
        advice,
        warnings,
        Extras.NONE);
  }

  /** For a market that was stated without ties. */
  public Outcome(
      Market market,
      RunOptions options,
      Matching matching,
      Level stability,
      @Nullable SearchReport search,
      List<Payment> payments,
      List<String> notices) {
    this(
        market,
        options,
        matching,
        stability,
        search,
        payments,
        notices,
        StatedMarket.of(market),
        List.of(),
        List.of());
  }

  /** The same, with those of these warnings that it lacks. */
  public Outcome warnedOf(List<String> more) {
    return new Outcome(
        market,
        options,
        matching,
        stability,
        search,
        payments,
        notices,
        stated,
        advice,
        Remarks.of(warnings)
            .plus(
                Remarks.of(more).all().stream()
                    .filter(one -> !warnings.contains(one.toString()))
                    .toList()),
        extras);
  }

  /** The same, where just these applicants' places no longer stand. */
  public Outcome since(Map<String, Lapse> byApplicant) {
    return with(extras.with(LAPSES, Map.copyOf(byApplicant)));
  }

  private Outcome with(Extras later) {
    return new Outcome(
        market, options, matching, stability, search, payments, notices, stated, advice, warnings,
        later);
  }

  /** The same, with the journal that goes with its payments. */
  public Outcome withJournal(List<JournalLine> lines) {
    return with(extras.with(JOURNAL, List.copyOf(lines)));
  }

  /**
   * Who pays what of each bill; empty without money. One that was not given is worked out on each
   * call.
   */
  public List<JournalLine> journal() {
    if (!extras.get(JOURNAL).isEmpty()) {
      return extras.get(JOURNAL);
    }
    return market.constraints().isItemised()
        ? Funding.of(market, matching, List.of()).journal()
        : Funding.journalOf(market, matching, payments);
  }

  public Books books() {
    return new Books(stated.lists().drawn().constraints(), journal());
  }

  /** The same, with figures for groups of applicants. */
  public Outcome withGroups(List<Group> groups) {
    return with(extras.with(GROUPS, List.copyOf(groups)));
  }

  /** The same, as the answer to where more money should go. Its market has these added already. */
  public Outcome withTopUps(Map<String, BigDecimal> byPayer) {
    return with(
        extras.with(
            TOP_UPS, Optional.of(Collections.unmodifiableMap(new LinkedHashMap<>(byPayer)))));
  }

  public Optional<Map<String, BigDecimal>> topUps() {
    return extras.get(TOP_UPS);
  }

  /** None unless they were asked for. */
  public List<Group> groups() {
    return extras.get(GROUPS);
  }

  /** By applicant id, what has ended their place since the run. */
  public Map<String, Lapse> lapses() {
    return extras.get(LAPSES);
  }

  /** What has ended the applicant's place; null if it stands, or they had none. */
  public @Nullable Lapse lapse(int applicant) {
    return lapses().isEmpty() || matching.projectOf(applicant) == Market.NONE
        ? null
        : lapses().get(market.applicantId(applicant));
  }

  /** The applicants whose places no longer stand. */
  public int[] lapsed() {
    return IntStream.range(0, lapses().isEmpty() ? 0 : market.applicantCount())
        .filter(applicant -> lapse(applicant) != null)
        .toArray();
  }

  public Allocation allocation() {
    return new Allocation(stated, market, matching, options.goal().tieBreak());
  }
}
