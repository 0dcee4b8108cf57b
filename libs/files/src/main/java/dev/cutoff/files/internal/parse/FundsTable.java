package dev.cutoff.files.internal.parse;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.internal.FundShare;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads the funds. In a merge, whatever a row leaves empty stays as it is. */
public final class FundsTable {
  private final Body body;
  private final Function<Table, Directory> ids;
  private final Numbers budgets;

  private FundsTable(Body body, Function<Table, Directory> ids) {
    this.body = body;
    this.ids = ids;
    budgets = new Numbers(body, Numbers.Kind.MONEY, body.header.column(Role.BUDGET));
  }

  public static List<FundSpec> read(Body body, Function<Table, Directory> ids, Current current) {
    FundsTable table = new FundsTable(body, ids);
    int idColumn = body.header.column(Role.FUND);
    List<FundSpec> funds = new ArrayList<>(current.market().funds());
    body.read(
        idColumn,
        last -> false,
        row -> {
          int fund = ids.apply(Table.FUNDS).define(body, row, idColumn);
          if (fund >= 0) {
            Current.put(
                funds,
                fund,
                table.merged(
                    row,
                    ids.apply(Table.FUNDS).id(fund),
                    Current.entry(current.market().funds(), fund)));
          }
        });
    return funds;
  }

  private FundSpec merged(Row row, String id, @Nullable FundSpec present) {
    FundSpec fund = requireNonNullElse(present, new FundSpec(id, BigDecimal.ZERO));
    int column = body.header.column(Role.BUDGET);
    if (!row.text(column).isEmpty()) {
      fund = fund.withBudget(requireNonNullElse(budgets.read(row, column), BigDecimal.ZERO));
    } else if (present == null) {
      body.fault(row, column, "The fund has no budget. Give it one, like 12000.");
    } else {
      body.noteKept(row.number(), column);
    }
    return fund.withOwner(cell(row, Role.OWNER, fund.owner(), own -> owner(row, own)))
        .withProjects(
            cell(row, Role.PROJECTS, fund.projects(), own -> selector(row, own, Table.PROJECTS)))
        .withApplicants(
            cell(
                row,
                Role.APPLICANTS,
                fund.applicants(),
                own -> selector(row, own, Table.APPLICANTS)))
        .withShare(cell(row, Role.SHARE, fund.share(), own -> share(row.text(own))))
        .withAccount(cell(row, Role.ACCOUNT, fund.account(), row::text));
  }

  private String cell(Row row, Role role, String present, IntFunction<String> read) {
    int column = body.header.column(role);
    if (!row.text(column).isEmpty()) {
      return read.apply(column);
    }
    if (!present.isEmpty()) {
      body.noteKept(row.number(), column);
    }
    return present;
  }

  private String owner(Row row, int column) {
    Directory staff = ids.apply(Table.SUPERVISORS);
    int owner = body.to(staff).resolveOrNothing(row.id(column), row, column);
    return owner < 0 ? "" : staff.id(owner);
  }

  /** Until the entries have come, a list of their ids is taken as it stands. */
  private String selector(Row row, int column, Table of) {
    String text =
        ids.apply(of).size() == 0
            ? row.text(column)
            : RuleCells.selector(body, row, column, ids.apply(of));
    return text.equalsIgnoreCase(LimitSpec.ALL) ? "" : text;
  }

  /** What is no share stays as it is written, for the check to name. */
  private static String share(String cell) {
    boolean saysAny =
        Vocabulary.isCell("word.everyone", cell)
            || (Directory.meansNothing(cell) && !Spelling.isNumber(cell));
    return FundShare.of(cell).map(FundShare::toString).orElse(saysAny ? "" : cell);
  }

  /**
   * The market without extra and fixed costs, with a warning if it had any. Takes one whose
   * supervisors have head counts.
   */
  public static MarketSpec withoutCosts(MarketSpec market, @Nullable Body anywhere) {
    if (!Budgets.areItemised(market) || anywhere == null) {
      return market;
    }
    anywhere.warn(
        "further costs",
        0,
        -1,
        "Extra and fixed costs are not read, as the supervisors have head counts and no budgets."
            + " Give them a column \"budget\".");
    return market
        .withApplicants(
            market.applicants().stream().map(one -> one.withExtraCost(BigDecimal.ZERO)).toList())
        .withProjects(
            market.projects().stream().map(one -> one.withFixedCost(BigDecimal.ZERO)).toList());
  }
}
