package dev.cutoff.core.spec.internal;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds what is wrong with a market's funds, and what is probably not meant. */
public final class FundCheck {
  private final MarketSpec market;
  private final FundReach reach;
  private final List<Optional<FundShare>> shares;

  /** Takes a market whose entries have no faults. */
  public FundCheck(MarketSpec market) {
    this.market = market;
    reach = new FundReach(market);
    shares = market.funds().stream().map(fund -> FundShare.of(fund.share())).toList();
  }

  public boolean anyMayPayAt(int project) {
    return reach.fundsAt(project).findAny().isPresent();
  }

  public List<Fault> faults() {
    List<Fault> faults = new ArrayList<>();
    IdIndex staff = IdIndex.of(market.supervisors(), one -> Ids.key(one.id()));
    for (int fund = 0; fund < market.funds().size(); fund++) {
      String id = market.funds().get(fund).id();
      if (staff.find(Ids.key(id)) >= 0) {
        faults.add(
            about(
                fund,
                "id",
                "A supervisor is called "
                    + Words.quote(id)
                    + " too, and the journal could not tell them apart. Give the fund another"
                    + " name."));
      }
    }
    Set<List<Integer>> seen = new HashSet<>();
    Set<Integer> blamed = new HashSet<>();
    for (int project = 0; project < market.projects().size(); project++) {
      List<Integer> exact = reach.fundsAt(project).filter(this::isExact).boxed().toList();
      if (seen.add(exact) && isAboveTheWhole(exact)) {
        excess(exact, project).filter(fault -> blamed.add(fault.entry())).ifPresent(faults::add);
      }
    }
    return faults;
  }

  private Optional<Fault> excess(List<Integer> exact, int project) {
    return IntStream.range(0, reach.kindCount())
        .mapToObj(kind -> exact.stream().filter(fund -> reach.paysFor(fund, kind)).toList())
        .filter(this::isAboveTheWhole)
        .findFirst()
        .map(
            due ->
                about(
                    due.get(due.size() - 1),
                    "share",
                    "The exact shares of "
                        + Words.quoted(due.stream().map(fund -> market.funds().get(fund).id()))
                        + " can add up to "
                        + Decimals.plain(percent(due))
                        + "% of a place at "
                        + Words.quote(market.projects().get(project).id())
                        + ". Lower one, write \"up to\" before it, or let them pay for different"
                        + " places."));
  }

  private boolean isExact(int fund) {
    return shares.get(fund).filter(FundShare::isExact).isPresent();
  }

  private boolean isAboveTheWhole(List<Integer> funds) {
    return percent(funds).compareTo(FundShare.WHOLE) > 0;
  }

  private BigDecimal percent(List<Integer> funds) {
    return funds.stream()
        .map(fund -> shares.get(fund).orElseThrow().percent())
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  List<Fault> warnings() {
    List<Fault> found = new ArrayList<>();
    // A round may have its funds before its projects and its class list.
    for (int fund = 0; !market.projects().isEmpty() && fund < market.funds().size(); fund++) {
      doubt(fund).ifPresent(found::add);
    }
    return found;
  }

  private Optional<Fault> doubt(int fund) {
    FundSpec spec = market.funds().get(fund);
    String subject = "The fund " + Words.quote(spec.id());
    int[] projects = reach.projectsOf(fund);
    if (projects.length == 0) {
      return Optional.of(
          about(
              fund,
              spec.projects().isEmpty() ? "owner" : "projects",
              subject
                  + " can pay for nobody, as "
                  + (spec.owner().isEmpty()
                      ? "no project is named by it"
                      : Words.quote(spec.owner())
                          + " has no project"
                          + (spec.projects().isEmpty() ? "" : " that it names"))
                  + ". Check its owner and its projects."));
    }
    if (!market.applicants().isEmpty()
        && IntStream.range(0, reach.kindCount()).noneMatch(kind -> reach.paysFor(fund, kind))) {
      return Optional.of(
          about(
              fund,
              "applicants",
              subject
                  + " can pay for nobody, as no applicant is named by "
                  + Words.quote(spec.applicants())
                  + ". Check that rule."));
    }
    return shares
        .get(fund)
        .filter(FundShare::isExact)
        .flatMap(
            share ->
                Arrays.stream(projects)
                    .mapToObj(market.projects()::get)
                    .filter(
                        project ->
                            share.ofCost(project.costOrDefault()).compareTo(spec.budget()) > 0)
                    .findFirst()
                    .map(
                        project ->
                            about(
                                fund,
                                "budget",
                                subject
                                    + " must pay "
                                    + Decimals.plain(share.ofCost(project.costOrDefault()))
                                    + " for a place at "
                                    + Words.quote(project.id())
                                    + ", but has "
                                    + Decimals.plain(spec.budget())
                                    + ". Nobody for whom it pays can be placed there. Raise its"
                                    + " budget, or write \"up to "
                                    + share
                                    + "\".")));
  }

  private static Fault about(int fund, String field, String message) {
    return new Fault(Table.FUNDS, fund, field, Fault.WHOLE_FIELD, message);
  }
}
