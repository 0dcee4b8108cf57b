package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.TestedColumns;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells a table of funds, and what its columns are. */
final class FundColumns {
  private static final List<Role> ROLES =
      List.of(Role.FUND, Role.OWNER, Role.APPLICANTS, Role.SHARE);

  private FundColumns() {}

  static boolean isCalledSo(Source source) {
    return source.names.stream()
        .map(Headings::normal)
        .anyMatch(Vocabulary.normal("table.money")::contains);
  }

  static HeaderSearch headerSearch(Predicate<String> given) {
    return new HeaderSearch(
        List.of(Field.BUDGET, Field.MEMBERS), given.or(FundColumns::knows), cell -> false);
  }

  private static boolean knows(String heading) {
    return ROLES.stream().anyMatch(role -> isOf(role, heading));
  }

  private static boolean isOf(Role role, String heading) {
    return Vocabulary.normal("fund." + role.word()).contains(Headings.normal(heading));
  }

  /**
   * A table called "funds" may as well hold the supervisors' budgets. Until those have been looked
   * for, it counts only beside them, or with a rule that only a fund has.
   */
  static void findTable(Sources sources, boolean hasFunds, boolean staffAreSettled) {
    for (Source source : sources.unplaced()) {
      List<String> headings =
          isCalledSo(source) && !sources.has(Table.FUNDS) ? source.headings() : List.of();
      boolean isSure =
          staffAreSettled
              || sources.has(Table.SUPERVISORS)
              || headings.stream()
                  .anyMatch(
                      heading ->
                          isOf(Role.SHARE, heading)
                              || isOf(Role.APPLICANTS, heading)
                              || Role.OWNER.word().equalsIgnoreCase(heading))
              || (!headings.isEmpty() && !TestedColumns.in(source, any -> true).isEmpty());
      if ((isSure || hasFunds)
          && headings.stream().anyMatch(heading -> isOf(Role.FUND, heading))
          && (hasFunds || headings.stream().anyMatch(FundColumns::isOfBudget))) {
        sources.place(Table.FUNDS, source, Sources.BY_NAME);
      }
    }
  }

  private static boolean isOfBudget(String heading) {
    return Field.BUDGET.is(heading) || (Cue.MONEY.in(heading) && !knows(heading));
  }

  static void find(ColumnRoles columns) {
    ROLES.forEach(
        role ->
            columns.byHeadingIfAny(role, Vocabulary.normal("fund." + role.word()), any -> true));
    columns.byHeadingIfAny(Role.ACCOUNT, Vocabulary.normal("rule.account"), any -> true);
    columns.byHeading(Role.BUDGET, Field.BUDGET);
    columns.byHeading(Role.PROJECTS, Field.MEMBERS);
    columns.byContent(
        Role.BUDGET,
        "its heading speaks of money",
        column -> isOfBudget(columns.heading(column)) && columns.sample().holdsNumbers(column));
    columns.byContent(Role.FUND, "it stands first", column -> column == 0);
    Stream.of(Role.FUND, Role.BUDGET).forEach(columns::require);
    // A restriction that is not read would let the money go anywhere.
    columns
        .header
        .free()
        .filter(column -> !columns.sample().isEmpty(column))
        .boxed()
        .toList()
        .forEach(
            column ->
                columns.warnUnread(
                    column,
                    "it could restrict the fund, which the result will not keep",
                    Role.IGNORE));
  }
}
