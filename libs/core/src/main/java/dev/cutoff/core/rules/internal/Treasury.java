package dev.cutoff.core.rules.internal;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Scales;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.internal.FundReach;
import dev.cutoff.core.spec.internal.FundShare;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Who may pay which bill. The <em>payers</em> are the supervisors, by their numbers, and then the
 * funds. Amounts are whole units, fine enough for every share. Thread-safe.
 */
public final class Treasury {
  public static final int NOBODY = -1;

  private final List<ProjectSpec> projects;
  private final List<SupervisorSpec> supervisors;
  private final List<FundSpec> funds;
  private final FundReach reach;
  private final int places;
  private final int[] ownerOfFund;
  private final IntLists teams;
  private final IntLists arcsBySupervisor;
  private final int[] projectOfArc;
  private final List<Bill> fixed;
  private final Map<Long, Bill> byProjectAndKind = new ConcurrentHashMap<>();
  private final Map<List<Object>, Bill> byTerms = new ConcurrentHashMap<>();

  /** Takes a market that has payers, and has passed {@link MarketCheck}. */
  public Treasury(MarketSpec market) {
    projects = market.projects();
    supervisors = Budgets.withStandIns(market);
    funds = market.funds();
    reach = new FundReach(market);
    places = Scales.ofShares(market);
    IdIndex staff = IdIndex.of(supervisors, SupervisorSpec::id);
    ownerOfFund =
        funds.stream()
            .mapToInt(fund -> fund.owner().isEmpty() ? NOBODY : staff.find(fund.owner()))
            .toArray();
    IntLists.Builder members = new IntLists.Builder();
    for (ProjectSpec project : projects) {
      project.supervisors().forEach(member -> members.add(staff.find(member.id())));
      members.endList();
    }
    teams = members.build();
    arcsBySupervisor = teams.slotsByItem(supervisors.size());
    projectOfArc = teams.owners();
    fixed =
        IntStream.range(0, projects.size())
            .mapToObj(
                project ->
                    bill(
                        project,
                        units(projects.get(project).fixedCost()),
                        reach
                            .fundsAt(project)
                            .filter(fund -> FundReach.paysFixedCosts(funds.get(fund)))
                            .boxed()
                            .toList()))
            .toList();
  }

  /** The decimal places of its unit. */
  public int places() {
    return places;
  }

  public long units(BigDecimal amount) {
    return Scales.units(amount, places);
  }

  public int payerCount() {
    return supervisors.size() + funds.size();
  }

  public boolean isFund(int payer) {
    return payer >= supervisors.size();
  }

  public String id(int payer) {
    return isFund(payer) ? funds.get(payer - supervisors.size()).id() : supervisors.get(payer).id();
  }

  public long budget(int payer) {
    return units(
        isFund(payer)
            ? funds.get(payer - supervisors.size()).budget()
            : supervisors.get(payer).budget());
  }

  /** Whose money it counts as: their own, or a fund's owner's. Otherwise {@link #NOBODY}. */
  public int supervisorOf(int payer) {
    return isFund(payer) ? ownerOfFund[payer - supervisors.size()] : payer;
  }

  public int[] projectsOf(int payer) {
    return isFund(payer)
        ? reach.projectsOf(payer - supervisors.size())
        : Arrays.stream(arcsBySupervisor.toArray(payer)).map(arc -> projectOfArc[arc]).toArray();
  }

  public FundReach reach() {
    return reach;
  }

  /** Of one place, for one person of an applicant's entry. */
  public Bill bill(int applicant, int project) {
    int kind = reach.kindOf(applicant);
    return byProjectAndKind.computeIfAbsent(
        (long) project * reach.kindCount() + kind,
        first -> {
          long total = units(projects.get(project).costOrDefault().add(reach.extraCost(kind)));
          List<Integer> paying =
              reach.fundsAt(project).filter(fund -> reach.paysFor(fund, kind)).boxed().toList();
          return byTerms.computeIfAbsent(
              List.of(project, total, paying), same -> bill(project, total, paying));
        });
  }

  /** Of running the project. Its total may be 0. */
  public Bill fixed(int project) {
    return fixed.get(project);
  }

  /**
   * Payers stand in the order of the team, and of the funds' ids, so the order of rows plays no
   * part.
   */
  private Bill bill(int project, long total, List<Integer> paying) {
    List<Bill.Part> exact = new ArrayList<>();
    List<Bill.Part> caps = new ArrayList<>();
    Arrays.stream(teams.toArray(project))
        .forEach(supervisor -> caps.add(new Bill.Part(supervisor, total)));
    for (int fund :
        paying.stream()
            .sorted(
                Comparator.comparing((Integer one) -> ownerOfFund[one] == NOBODY)
                    .thenComparing(one -> funds.get(one).id()))
            .toList()) {
      Optional<FundShare> share = FundShare.of(funds.get(fund).share());
      long amount =
          share
              .map(part -> units(part.ofCost(projects.get(project).costOrDefault())))
              .orElse(total);
      if (amount > 0) {
        (share.filter(FundShare::isExact).isPresent() ? exact : caps)
            .add(new Bill.Part(supervisors.size() + fund, amount));
      }
    }
    return new Bill(project, total, exact, caps);
  }

  /**
   * The bills of these parties' places at a project, which may be none, and with {@code alone} its
   * fixed cost.
   */
  public List<Bill.Charge> charges(Parties parties, IntStream some, int project, boolean alone) {
    List<Bill.Charge> charges = new ArrayList<>();
    if (project >= 0) {
      some.forEach(
          party -> {
            for (int index = 0; index < parties.memberCount(party); index++) {
              int member = parties.member(party, index);
              charges.add(new Bill.Charge(bill(member, project), parties.size(member)));
            }
          });
      if (alone && fixed(project).total() > 0) {
        charges.add(new Bill.Charge(fixed(project), 1));
      }
    }
    return charges;
  }

  /**
   * All bills of a matching, given each applicant's project or a negative number, in the order of
   * the projects.
   */
  public List<Bill.Charge> charges(Parties parties, int[] projectOf) {
    Map<Bill, Integer> counts = new LinkedHashMap<>();
    for (int applicant = 0; applicant < projectOf.length; applicant++) {
      if (projectOf[applicant] >= 0) {
        counts.merge(bill(applicant, projectOf[applicant]), parties.size(applicant), Integer::sum);
        counts.put(fixed(projectOf[applicant]), 1);
      }
    }
    return counts.entrySet().stream()
        .filter(count -> count.getKey().total() > 0)
        .map(count -> new Bill.Charge(count.getKey(), count.getValue()))
        .sorted(Comparator.comparingInt(charge -> charge.bill().project()))
        .toList();
  }

  /**
   * Whether the money for any one of the other party's places could pay for any one of this
   * party's.
   */
  boolean needsNoMore(Parties parties, int party, int other, int project) {
    return parties
        .members(party)
        .allMatch(
            member ->
                parties
                    .members(other)
                    .allMatch(
                        theirs -> bill(member, project).needsNoMoreThan(bill(theirs, project))));
  }
}
