package dev.cutoff.core.market;

import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.spec.Person;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A market whose lists may have ties. A <em>witness</em> is a strict market that breaks those ties
 * one way, with the same numbers for applicants and projects. Audits, cutoffs and queues are of a
 * witness, and a matching that is fair in any witness passes nobody over here.
 */
public final class TiedMarket {
  private final Market drawn;
  private final Tiers choices;
  private final Tiers rankings;
  private final Matching promised;

  /** Within each tier, the lists must be in the order of the lottery. */
  public TiedMarket(
      List<Person> applicants, Constraints constraints, Tiers choices, Tiers rankings) {
    this(
        new Market(applicants, constraints, choices.lists(), rankings.lists()),
        choices,
        rankings,
        Matching.empty(applicants.size()));
  }

  private TiedMarket(Market drawn, Tiers choices, Tiers rankings, Matching promised) {
    this.promised = promised;
    this.drawn = drawn;
    this.choices = choices;
    this.rankings = rankings;
  }

  /** A market without ties, which is its own witness. */
  public static TiedMarket of(Market strict) {
    return new TiedMarket(
        strict,
        Tiers.strict(strict.choices()),
        Tiers.strict(strict.rankings()),
        Matching.empty(strict.applicantCount()));
  }

  /** The same, with places that must be kept or bettered. They must be a fair matching here. */
  public TiedMarket promising(Matching places) {
    return new TiedMarket(drawn, choices, rankings, places);
  }

  public TiedMarket closing(BitSet closed) {
    return new TiedMarket(drawn.closing(closed), choices, rankings, promised);
  }

  /** The same promises in {@link #drawn()}, where nothing ties. */
  public TiedMarket withTiesBroken() {
    return of(drawn).promising(promised);
  }

  /** The places that must be kept or bettered. */
  public Matching promised() {
    return promised;
  }

  /** Whether there are promises, minimums or rules about people. */
  public boolean hasRules() {
    return promised.size() > 0
        || drawn.constraints().hasMinimums()
        || drawn.constraints().hasRulesAboutPeople();
  }

  /** Whether the matching keeps every promise, and leaves no project short. */
  public boolean keepsRules(Matching matching) {
    int[] counts = drawn.constraints().headCounts(matching);
    return IntStream.range(0, counts.length)
            .noneMatch(project -> drawn.constraints().isShort(project, counts[project]))
        && IntStream.range(0, drawn.applicantCount())
            .noneMatch(applicant -> prefers(applicant, promised.projectOf(applicant), matching));
  }

  /** The witness in which the lottery breaks every tie. */
  public Market drawn() {
    return drawn;
  }

  /** The ties in the choices of {@link #drawn()}. */
  public Tiers choices() {
    return choices;
  }

  /** The ties in the rankings of {@link #drawn()}. */
  public Tiers rankings() {
    return rankings;
  }

  public boolean hasTies() {
    return !choices.isStrict() || !rankings.isStrict();
  }

  /** The witness in which a matching's pairs win their ties, and the lottery breaks the rest. */
  public Market favouring(Matching matching) {
    return !hasTies()
        ? drawn
        : new Market(
            drawn.applicants(),
            drawn.constraints(),
            choices.favouring((applicant, project) -> matching.projectOf(applicant) == project),
            rankings.favouring((project, applicant) -> matching.projectOf(applicant) == project));
  }

  /** The tier of a project in an applicant's list; for any other, or none, one past the last. */
  public int choiceTier(int applicant, int project) {
    int index = drawn.choices().indexOf(applicant, project);
    return index < 0 ? choices.count(applicant) : choices.get(applicant, index);
  }

  /** The tier in which a project puts one who chose it, or {@link Market#NONE}. */
  public int rankTier(int project, int applicant) {
    int rank = drawn.rankOf(project, applicant);
    return rank == Market.NONE ? Market.NONE : rankings.get(project, rank);
  }

  /** Whether the applicant would strictly rather be at the project than at their place. */
  public boolean prefers(int applicant, int project, Matching matching) {
    return choiceTier(applicant, project) < choiceTier(applicant, matching.projectOf(applicant));
  }
}
