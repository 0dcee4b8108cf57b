package dev.cutoff.files.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static java.util.Objects.requireNonNull;

import dev.cutoff.core.funding.Books;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.internal.RuleLines;
import dev.cutoff.core.spec.FundSpec;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;

/** What each fund pays, apart from the supervisors' budgets. */
final class FundSection {
  private FundSection() {}

  static DomContent of(Outcome outcome, Labels labels) {
    List<FundSpec> funds = outcome.stated().lists().drawn().constraints().funds();
    if (funds.isEmpty()) {
      return each();
    }
    Books books = outcome.books();
    return Layout.part(
        "Funds",
        p("The bar is the fund's budget, filled by what it pays. journal.csv has each payment."),
        Layout.longTable(
            "Funds and what they pay",
            "outcome.xlsx",
            List.of(
                Markup.Column.text("Fund"),
                Markup.Column.number("Pays"),
                Markup.Column.text("Use of budget"),
                Markup.Column.number("Budget"),
                Markup.Column.text("May pay")),
            IntStream.range(0, funds.size()),
            index -> {
              FundSpec fund = funds.get(index);
              Books.Payer payer = books.payer(fund.id());
              return List.of(
                  fund.id(),
                  labels.amount(payer.paid()),
                  Markup.bar(payer.paid().doubleValue(), fund.budget().doubleValue()),
                  labels.amount(requireNonNull(payer.budget())),
                  RuleLines.terms(fund.withOwner(labels.payer(fund.owner()))));
            }));
  }
}
