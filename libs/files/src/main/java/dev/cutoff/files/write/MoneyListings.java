package dev.cutoff.files.write;

import dev.cutoff.core.funding.Books;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.outcome.Outcome;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An outcome's journal, and its totals. */
final class MoneyListings {
  static final List<String> JOURNAL = List.of("payer", "applicant", "project", "amount", "account");
  static final List<String> TOP_UPS = List.of("payer", "amount");

  private final Outcome outcome;
  private final List<JournalLine> lines;
  private final Books books;

  MoneyListings(Outcome outcome) {
    this.outcome = outcome;
    lines = outcome.journal();
    books = new Books(outcome.stated().lists().drawn().constraints(), lines);
  }

  /**
   * A last column says what has ended a line's place, where any has ended. With names, it is for
   * people.
   */
  Listing journal(boolean withNames) {
    Market market = outcome.stated().lists().drawn();
    Map<String, String> people = new HashMap<>();
    Map<String, String> titles = new HashMap<>();
    List<String> headings = new ArrayList<>(JOURNAL);
    if (withNames) {
      Collections.addAll(headings, "payer_name", "applicant_name", "title");
      market.applicants().stream()
          .filter(person -> !person.name().isEmpty())
          .forEach(person -> people.put(person.id(), person.name()));
      market.constraints().projects().forEach(project -> titles.put(project.id(), project.title()));
    }
    if (outcome.lapsed().length > 0) {
      headings.add("lapsed");
    }
    return Listing.of(
        "journal",
        headings,
        Set.of("amount"),
        lines.size(),
        index -> {
          JournalLine line = lines.get(index);
          Books.Payer payer = books.payer(line.payer());
          List<String> row =
              new ArrayList<>(
                  List.of(
                      line.payer(),
                      line.applicant(),
                      line.project(),
                      line.amount().toPlainString(),
                      payer.account()));
          if (withNames) {
            Collections.addAll(
                row,
                payer.name(),
                people.getOrDefault(line.applicant(), ""),
                titles.getOrDefault(line.project(), ""));
          }
          Lapse lapse = outcome.lapses().get(line.applicant());
          row.add(lapse == null ? "" : lapse.words());
          return row.subList(0, headings.size()).toArray(String[]::new);
        });
  }

  /** By payer, and by account if any has one. */
  List<Listing> totals() {
    List<Books.Payer> payers = books.payers();
    Listing byPayer =
        Listing.of(
            "payers",
            List.of("payer", "name", "kind", "owner", "account", "budget", "paid", "left"),
            Set.of("budget", "paid", "left"),
            payers.size(),
            index -> {
              Books.Payer payer = payers.get(index);
              BigDecimal budget = payer.budget();
              return new String[] {
                payer.id(),
                payer.name(),
                payer.isFund() ? "fund" : "supervisor",
                payer.owner(),
                payer.account(),
                budget == null ? "" : budget.toPlainString(),
                payer.paid().toPlainString(),
                budget == null ? "" : budget.subtract(payer.paid()).toPlainString()
              };
            });
    List<Map.Entry<String, BigDecimal>> accounts = List.copyOf(books.byAccount().entrySet());
    return payers.stream().allMatch(payer -> payer.account().isEmpty())
        ? List.of(byPayer)
        : List.of(byPayer, amounts("accounts", List.of("account", "paid"), accounts));
  }

  static Listing topUps(Map<String, BigDecimal> byPayer) {
    return amounts("topups", TOP_UPS, List.copyOf(byPayer.entrySet()));
  }

  private static Listing amounts(
      String name, List<String> headings, List<Map.Entry<String, BigDecimal>> rows) {
    return Listing.of(
        name,
        headings,
        Set.of(headings.get(1)),
        rows.size(),
        index ->
            new String[] {rows.get(index).getKey(), rows.get(index).getValue().toPlainString()});
  }
}
