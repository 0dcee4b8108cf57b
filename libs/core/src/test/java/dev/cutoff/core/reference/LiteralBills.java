package dev.cutoff.core.reference;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each bill of a matching and who may pay it, straight from a market's description. */
public final class LiteralBills {
  /** The most that a payer may pay of a bill, or with {@code isExact} just what they must. */
  public record Claim(String payer, BigDecimal amount, boolean isExact) {}

  /** Its applicant is empty for a fixed cost. */
  public record Due(String applicant, ProjectSpec project, BigDecimal amount, List<Claim> claims) {}

  public final Map<String, BigDecimal> budgets = new LinkedHashMap<>();
  public final List<Due> dues = new ArrayList<>();
  private final MarketSpec spec;

  public LiteralBills(MarketSpec spec, int[] placeOf) {
    this.spec = spec;
    spec.supervisors().forEach(one -> budgets.put(one.id(), one.budget()));
    spec.funds().forEach(fund -> budgets.put(fund.id(), fund.budget()));
    for (int one = 0; !budgets.isEmpty() && one < placeOf.length; one++) {
      if (placeOf[one] >= 0) {
        add(spec.applicants().get(one), spec.projects().get(placeOf[one]));
      }
    }
    Arrays.stream(placeOf)
        .filter(project -> project >= 0 && !budgets.isEmpty())
        .distinct()
        .forEach(project -> add(null, spec.projects().get(project)));
  }

  private void add(ApplicantSpec person, ProjectSpec project) {
    BigDecimal size = BigDecimal.valueOf(person == null ? 1 : person.size());
    BigDecimal amount =
        person == null
            ? project.fixedCost()
            : project.costOrDefault().add(person.extraCost()).multiply(size);
    List<String> team = project.supervisors().stream().map(Weighted::id).toList();
    List<Claim> claims =
        new ArrayList<>(team.stream().map(id -> new Claim(id, amount, false)).toList());
    for (FundSpec fund : spec.funds()) {
      if ((fund.owner().isEmpty() || team.contains(fund.owner()))
          && AboutPeople.passes(fund.projects(), project.id(), project.attributes())
          && (person == null
              ? (fund.share() + fund.applicants()).isEmpty()
              : AboutPeople.passes(fund.applicants(), person.id(), person.attributes()))) {
        claims.add(
            new Claim(
                fund.id(),
                fund.share().isEmpty()
                    ? amount
                    : new BigDecimal(fund.share().replaceAll("[^\\d.]", ""))
                        .movePointLeft(2)
                        .multiply(project.costOrDefault())
                        .multiply(size),
                !fund.share().isEmpty() && !fund.share().startsWith("up to")));
      }
    }
    if (amount.signum() > 0) {
      dues.add(new Due(person == null ? "" : person.id(), project, amount, claims));
    }
  }

  /** By Hall's condition: no set of payers must pay more than it has. */
  public boolean canBePaid() {
    List<String> payers = List.copyOf(budgets.keySet());
    for (int set = 0; set < 1 << payers.size(); set++) {
      BigDecimal left = BigDecimal.ZERO;
      for (int payer = 0; payer < payers.size(); payer++) {
        left = (set >> payer & 1) == 1 ? left.add(budgets.get(payers.get(payer))) : left;
      }
      for (Due due : dues) {
        BigDecimal open = due.amount();
        for (Claim claim : due.claims()) {
          boolean isIn = (set >> payers.indexOf(claim.payer()) & 1) == 1;
          open = claim.isExact() || !isIn ? open.subtract(claim.amount()) : open;
          left = claim.isExact() && isIn ? left.subtract(claim.amount()) : left;
        }
        left = left.subtract(open.max(BigDecimal.ZERO));
      }
      if (left.signum() < 0) {
        return false;
      }
    }
    return true;
  }
}
