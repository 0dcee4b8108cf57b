package dev.cutoff.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What each table and column of a market's files is taken to be, and why. */
public record Reading(List<OfTable> tables) {
  /** For a market that came from no tables. */
  public static final Reading NONE = new Reading(List.of());

  /** The files or sheets, as faults and warnings name them. */
  public List<String> sources() {
    return tables.stream().map(OfTable::source).toList();
  }

  public Reading {
    tables = List.copyOf(tables);
  }

  /**
   * A short text that is the same for files of one kind: a hash of the tables that are read and the
   * roles in each. Names, cells, order and the number of choices do not count.
   */
  public String fingerprint() {
    Set<String> read = new TreeSet<>();
    for (OfTable source : tables) {
      Table table = source.table();
      if (table != null) {
        read.add(table.plural());
        source.columns().stream()
            .filter(column -> column.role() != Role.IGNORE)
            .forEach(column -> read.add(table.plural() + "." + column.role().word()));
      }
    }
    return HexFormat.of()
        .toHexDigits(
            UUID.nameUUIDFromBytes(String.join(",", read).getBytes(UTF_8))
                .getLeastSignificantBits());
  }

  /**
   * One file or sheet.
   *
   * @param source as messages name it, and as a correction may
   * @param table null if it is not read
   * @param headingRow as a spreadsheet numbers it; 0 if there is none
   */
  public record OfTable(
      String source, @Nullable Table table, String why, int headingRow, List<OfColumn> columns) {
    public OfTable {
      columns = List.copyOf(columns);
    }
  }

  /**
   * One column.
   *
   * @param number from 1
   * @param place of a choice, from 1; otherwise 0
   */
  public record OfColumn(int number, String heading, Role role, int place, String why) {
    /** The role as a correction spells it, such as {@code choice_2}. */
    public String roleWord() {
      return role.word() + (place > 0 ? "_" + place : "");
    }
  }
}
