package dev.cutoff.files;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a person says that tables and columns are. It overrides every guess. */
public record Corrections(List<OfTable> tables, List<OfColumn> columns) {
  public static final Corrections NONE = new Corrections(List.of(), List.of());

  public Corrections {
    tables = List.copyOf(tables);
    columns = List.copyOf(columns);
  }

  /**
   * What one file or sheet holds.
   *
   * @param table null to leave it unread
   * @param name of a file, with or without its ending; or of a sheet; or as a reading names it
   */
  public record OfTable(@Nullable Table table, String name) {
    /** From {@code ROLE=NAME}; or throws {@link IllegalArgumentException}. */
    public static OfTable parse(String text) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2 || parts[1].isBlank()) {
        throw new IllegalArgumentException("Write ROLE=NAME, such as supervisors=staff.csv.");
      }
      String role = parts[0].strip();
      return new OfTable(
          role.equalsIgnoreCase(Role.IGNORE.word()) ? null : tableCalled(role), parts[1].strip());
    }
  }

  /**
   * What one column holds.
   *
   * @param place of a choice, from 1; otherwise 0
   * @param column its heading, or its number from 1; {@code #3} is always a number
   */
  public record OfColumn(Table table, Role role, int place, String column) {
    private static final Pattern FORM = Pattern.compile("(?s)(\\w+)\\.([\\w-]+) *=(.*\\S.*)");

    /** From {@code TABLE.ROLE=HEADING}; or throws {@link IllegalArgumentException}. */
    public static OfColumn parse(String text) {
      Matcher parts = FORM.matcher(text);
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "Write TABLE.ROLE=HEADING, such as applicants.score=Average.");
      }
      Table table = tableCalled(parts.group(1));
      String word = parts.group(2).toLowerCase(Locale.ROOT).replace('-', '_');
      boolean placed = word.matches("choice_[1-9]\\d{0,5}");
      String wanted =
          placed ? Role.CHOICE.word() : word.equals("id") ? Role.idOf(table).word() : word;
      for (Role role : Role.of(table)) {
        if (role.word().equals(wanted)) {
          int place = placed ? Integer.parseInt(word.substring("choice_".length())) : 0;
          return new OfColumn(table, role, place, parts.group(3).strip());
        }
      }
      throw new IllegalArgumentException(
          "The "
              + table.plural()
              + " have no role "
              + Words.quote(word)
              + ". Use one of "
              + Role.wordsOf(table)
              + ".");
    }
  }

  private static Table tableCalled(String name) {
    return Words.constant(Table.class, name.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no table "
                        + Words.quote(name)
                        + ". The tables are "
                        + Words.list(Arrays.stream(Table.values()).map(Table::plural).toList())
                        + "."));
  }
}
