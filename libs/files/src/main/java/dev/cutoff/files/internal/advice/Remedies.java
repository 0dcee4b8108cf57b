package dev.cutoff.files.internal.advice;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns remedies into the options that they stand for, and back. */
public final class Remedies {
  private Remedies() {}

  /**
   * The options with a remedy that leaves nothing open; or throws {@link IllegalArgumentException}.
   */
  public static ReadOptions applied(ReadOptions to, Remedy remedy) {
    String value = remedy.values().get(0);
    List<Corrections.OfTable> tables = new ArrayList<>(to.corrections().tables());
    List<Corrections.OfColumn> columns = new ArrayList<>(to.corrections().columns());
    Setting setting = remedy.setting();
    if (setting == Setting.TABLE) {
      tables.add(Corrections.OfTable.parse(value + "=" + remedy.subject()));
    } else if (setting == Setting.COLUMN) {
      columns.add(column(remedy));
    }
    return new ReadOptions(
        setting == Setting.CELLS ? constant(ReadOptions.Cells.class, value) : to.cells(),
        setting == Setting.DECIMAL ? constant(ReadOptions.DecimalMark.class, value) : to.decimal(),
        setting == Setting.ENCODING ? charset(value) : to.encoding(),
        to.limits(),
        new Corrections(tables, columns),
        to.strict(),
        setting == Setting.CAPACITY ? Integer.valueOf(places(value)) : to.capacity(),
        to.kept());
  }

  /** All that the options settle. */
  static List<Remedy> in(ReadOptions options) {
    List<Remedy> remedies = new ArrayList<>();
    options
        .corrections()
        .tables()
        .forEach(
            given ->
                remedies.add(
                    Setting.TABLE
                        .to(given.table() == null ? Role.IGNORE : given.table())
                        .of(null, given.name())));
    options.corrections().columns().forEach(given -> remedies.add(of(given)));
    Stream.ofNullable(options.cells()).map(Setting.CELLS::to).forEach(remedies::add);
    Stream.ofNullable(options.decimal()).map(Setting.DECIMAL::to).forEach(remedies::add);
    Stream.ofNullable(options.encoding()).map(Setting.ENCODING::to).forEach(remedies::add);
    Stream.ofNullable(options.capacity()).map(Setting.CAPACITY::to).forEach(remedies::add);
    return remedies;
  }

  static Remedy of(Corrections.OfColumn given) {
    return Setting.COLUMN
        .to(given.role().word() + (given.place() > 0 ? "_" + given.place() : ""))
        .of(given.table(), given.column());
  }

  /** The correction that a column's remedy stands for. It may leave the column open. */
  static Corrections.OfColumn column(Remedy remedy) {
    Corrections.OfColumn role =
        Corrections.OfColumn.parse(
            requireNonNull(remedy.table()).plural() + "." + remedy.values().get(0) + "=any");
    return new Corrections.OfColumn(role.table(), role.role(), role.place(), remedy.subject());
  }

  /** Whether two answer the same question, so that only one can hold. */
  static boolean clash(Remedy one, Remedy other) {
    if (one.setting() != other.setting() || one.table() != other.table()) {
      return false;
    }
    boolean isShared =
        one.values().equals(List.of(Role.IGNORE.word()))
            || (one.setting() == Setting.COLUMN
                && column(one).role().repeats()
                && column(one).place() == 0);
    return Ids.key(one.subject()).equals(Ids.key(other.subject()))
        || (!isShared && one.values().equals(other.values()));
  }

  private static <T extends Enum<T>> T constant(Class<T> type, String word) {
    return Words.constant(type, word)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Words.quote(word)
                        + " is none of "
                        + Words.list(Stream.of(type.getEnumConstants()).map(Words::lower).toList())
                        + "."));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          Words.quote(name) + " is no code page. Use a name such as windows-1251.", unknown);
    }
  }

  private static int places(String number) {
    if (!number.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(
          Words.quote(number) + " is not a number of places. Use a whole number, such as 2.");
    }
    return Integer.parseInt(number);
  }
}
