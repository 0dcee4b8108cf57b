package dev.cutoff.core.outcome;

import dev.cutoff.core.descent.Finish;
import dev.cutoff.core.descent.Rearrangement;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says where the lottery or silent projects cost places, and what to try. Each number rests on a
 * matching that was found, under the market's own constraints: so give none under outside rules.
 */
public final class Advice {
  private static final Remedy SILENT = Setting.UNRANKED.to(FreezeOptions.Unranked.SILENT);

  private Advice() {}

  /**
   * Takes the matching of {@link Goal#descend}.
   *
   * @param released those whose held place was not kept
   * @param market the one that was matched, with its promises and closings
   */
  public static List<String> of(
      StatedMarket stated, BitSet released, TiedMarket market, Goal goal, Matching descended) {
    return of(stated, released, market, goal, descended, willing -> placed(goal, willing));
  }

  /**
   * The same in two steps. A second descent, if the advice needs one, starts now on another thread;
   * the function takes the market that was matched and its matching.
   */
  public static BiFunction<TiedMarket, Matching, List<String>> begin(
      StatedMarket stated, BitSet released, Goal goal) {
    if (goal.descends() && silentProjects(stated).length > 0) {
      TiedMarket willing = willing(stated, released);
      if (!willing.hasRules()) {
        Market drawn = willing.drawn();
        Supplier<Integer> placed = Halt.beside(() -> placed(goal, drawn));
        return (market, descended) ->
            of(stated, released, market, goal, descended, same -> placed.get());
      }
    }
    return (market, descended) -> of(stated, released, market, goal, descended);
  }

  /** A stand-in has nobody to rank for it, and no place to give. */
  private static int[] silentProjects(StatedMarket stated) {
    List<ProjectSpec> projects = stated.lists().drawn().constraints().projects();
    return Arrays.stream(stated.silentProjects())
        .filter(project -> !projects.get(project).isStandIn())
        .toArray();
  }

  private static int placed(Goal goal, Market market) {
    return goal.descend(market, new FlowOracle(market.constraints())).size();
  }

  /** The market as it would be if the silent projects took anyone. */
  private static TiedMarket willing(StatedMarket stated, BitSet released) {
    int[] silent = silentProjects(stated);
    return stated
        .withUnrankedLast(project -> Arrays.binarySearch(silent, project) >= 0)
        .inForce(released);
  }

  private static List<String> of(
      StatedMarket stated,
      BitSet released,
      TiedMarket market,
      Goal goal,
      Matching descended,
      ToIntFunction<Market> placedIn) {
    if (descended.size() == market.drawn().applicantCount()) {
      return List.of();
    }
    // A search's own verdict says what it leaves open.
    return Remarks.of(
        Stream.concat(
                (market.hasTies()
                            && !goal.needsSearch()
                            && !market.drawn().constraints().hasRulesAboutPeople()
                        ? onTies(market, descended)
                        : Optional.<Remark>empty())
                    .stream(),
                onSilence(stated, released, goal, descended, placedIn).stream())
            .toList());
  }

  private static Optional<Remark> onTies(TiedMarket market, Matching descended) {
    Matching more = Rearrangement.of(market, descended);
    return more.size() == descended.size() || !market.keepsRules(more)
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                "The lottery breaks ties without regard to places. At least ",
                more.size() - descended.size(),
                " more can be placed with nobody passed over: try ",
                Goal.with(Goal.Trait.SETTLES_TIES),
                "."));
  }

  private static Optional<Remark> onSilence(
      StatedMarket stated,
      BitSet released,
      Goal goal,
      Matching descended,
      ToIntFunction<Market> placedIn) {
    int[] silent = silentProjects(stated);
    if (silent.length == 0) {
      return Optional.empty();
    }
    String subject =
        Words.list(
                Arrays.stream(silent)
                    .mapToObj(
                        project ->
                            Naming.BY_NAME.project(stated.lists().drawn().constraints(), project))
                    .toList())
            + " ranked nobody, and so "
            + (silent.length == 1 ? "takes" : "take")
            + " nobody";
    if (!goal.descends() || stated.lists().drawn().constraints().hasRulesAboutPeople()) {
      return isWantedByTheUnplaced(stated, silent, descended)
          ? Optional.of(
              Remark.of(subject, ", not even applicants who have no place. Try ", SILENT, "."))
          : Optional.empty();
    }
    TiedMarket willing = willing(stated, released);
    Market market = willing.drawn();
    Constraints constraints = market.constraints();
    // Finding the closings again would double the time, so with rules the matching only grows.
    int gain =
        (willing.hasRules()
                ? Finish.from(
                        descended,
                        any -> market,
                        FlowOracle.at(constraints, descended.headCounts(market.projectCount())))
                    .size()
                : placedIn.applyAsInt(market))
            - descended.size();
    return gain <= 0
        ? Optional.empty()
        : Optional.of(
            willing.hasRules()
                ? Remark.of(
                    subject, " new. With ", SILENT, ", at least " + gain + " more can be placed.")
                : Remark.of(
                    subject,
                    ". With ",
                    SILENT,
                    ", ",
                    Setting.NAMED_GOAL.to(goal.needsSearch() ? Goal.CUTOFF : goal),
                    " places " + gain + " more."));
  }

  private static boolean isWantedByTheUnplaced(
      StatedMarket stated, int[] silent, Matching matching) {
    Market market = stated.lists().drawn();
    FlowOracle oracle =
        FlowOracle.at(market.constraints(), market.constraints().headCounts(matching));
    return IntStream.range(0, market.applicantCount())
        .filter(applicant -> matching.projectOf(applicant) == Market.NONE)
        .flatMap(applicant -> Arrays.stream(market.choices().toArray(applicant)))
        .anyMatch(
            project -> Arrays.binarySearch(silent, project) >= 0 && oracle.add(project, 1) == null);
  }
}
