package dev.cutoff.core.spec;

import java.math.BigDecimal;

/**
 * A payer beside the supervisors, such as a faculty, a donor or a grant.
 *
 * @param owner a supervisor, at whose projects alone it pays; or empty
 * @param projects a selector, as in {@link LimitSpec#applicants()}: where it may pay
 * @param applicants a selector: for whom it may pay
 * @param share {@code 50%} for exactly that part of the project's cost, for every place that it may
 *     pay for; {@code up to 50%} for at most that; or empty, for any part of the bill
 * @param account a ledger code, which is passed through; or empty
 */
public record FundSpec(
    String id,
    BigDecimal budget,
    String owner,
    String projects,
    String applicants,
    String share,
    String account,
    Extras extras) {
  /** One that may pay any bill. */
  public FundSpec(String id, BigDecimal budget) {
    this(id, budget, "", "", "", "", "", Extras.NONE);
  }

  public FundSpec withBudget(BigDecimal amount) {
    return new FundSpec(id, amount, owner, projects, applicants, share, account, extras);
  }

  public FundSpec withOwner(String supervisor) {
    return new FundSpec(id, budget, supervisor, projects, applicants, share, account, extras);
  }

  public FundSpec withProjects(String selector) {
    return new FundSpec(id, budget, owner, selector, applicants, share, account, extras);
  }

  public FundSpec withApplicants(String selector) {
    return new FundSpec(id, budget, owner, projects, selector, share, account, extras);
  }

  public FundSpec withShare(String part) {
    return new FundSpec(id, budget, owner, projects, applicants, part, account, extras);
  }

  public FundSpec withAccount(String code) {
    return new FundSpec(id, budget, owner, projects, applicants, share, code, extras);
  }
}
