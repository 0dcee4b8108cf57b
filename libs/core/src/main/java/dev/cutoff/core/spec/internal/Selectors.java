package dev.cutoff.core.spec.internal;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Where a market's selectors stand, and what they test. */
public final class Selectors {
  private Selectors() {}

  /** A selector in a field of an entry, which names entries of the table {@code of}. */
  public record Use(Table table, int entry, String field, String text, Table of) {
    public Fault fault(String message) {
      return new Fault(table, entry, field, Fault.WHOLE_FIELD, message);
    }

    /** None if the text is no selector. */
    public List<Selector.Test> tests() {
      return Selector.fault(text).isPresent() ? List.of() : Selector.of(text).tests();
    }
  }

  /** Those that are not empty. */
  public static List<Use> in(MarketSpec market) {
    List<Use> uses = new ArrayList<>();
    add(
        uses,
        Table.PROJECTS,
        market.projects(),
        "requires",
        ProjectSpec::requires,
        Table.APPLICANTS);
    add(uses, Table.LIMITS, market.limits(), "applicants", LimitSpec::applicants, Table.APPLICANTS);
    add(
        uses,
        Table.LIMITS,
        market.limits(),
        "project_selector",
        LimitSpec::projectSelector,
        Table.PROJECTS);
    add(uses, Table.ROOMS, market.rooms(), "projects", RoomSpec::projects, Table.PROJECTS);
    add(uses, Table.FUNDS, market.funds(), "projects", FundSpec::projects, Table.PROJECTS);
    add(uses, Table.FUNDS, market.funds(), "applicants", FundSpec::applicants, Table.APPLICANTS);
    return uses;
  }

  /** The {@link Ids#key}s of the table's columns that any selector tests. */
  public static Set<String> tested(MarketSpec market, Table table) {
    return in(market).stream()
        .filter(use -> use.of() == table)
        .flatMap(use -> use.tests().stream())
        .map(test -> Ids.key(test.column()))
        .collect(toSet());
  }

  /** Such as {@code 12 of 250 applicants}, for a selector of the applicants or of the projects. */
  public static String count(MarketSpec market, Table of, String text) {
    Selector selector = Selector.of(text);
    return of == Table.APPLICANTS
        ? market.applicants().stream().filter(selector.on(Attributes.OF_APPLICANTS)).count()
            + " of "
            + Words.count(market.applicants().size(), "applicant")
        : market.projects().stream().filter(selector.on(Attributes.OF_PROJECTS)).count()
            + " of "
            + Words.count(market.projects().size(), "project");
  }

  /** The market without the attributes that no rule names, which may be sensitive. */
  public static MarketSpec withoutUnnamedAttributes(MarketSpec market) {
    return market
        .withApplicants(
            Attributes.OF_APPLICANTS.keeping(tested(market, Table.APPLICANTS), market.applicants()))
        .withProjects(
            Attributes.OF_PROJECTS.keeping(tested(market, Table.PROJECTS), market.projects()));
  }

  private static <T> void add(
      List<Use> uses,
      Table table,
      List<T> entries,
      String field,
      Function<T, String> text,
      Table of) {
    for (int entry = 0; entry < entries.size(); entry++) {
      if (!text.apply(entries.get(entry)).isEmpty()) {
        uses.add(new Use(table, entry, field, text.apply(entries.get(entry)), of));
      }
    }
  }
}
