package dev.cutoff.files.read;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.sheet.CsvSheet;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import dev.cutoff.files.sheet.Workbook;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the five tables among files and sheets, by their names. */
final class Sources {
  private static final Set<String> EXTENSIONS =
      Set.of("csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods");
  private static final Map<Table, List<String>> NAMES =
      Map.of(
          Table.APPLICANTS, List.of("applicants", "applicant", "students", "student"),
          Table.PROJECTS, List.of("projects", "project"),
          Table.RANKINGS, List.of("rankings", "ranking"),
          Table.SUPERVISORS, List.of("supervisors", "supervisor", "budgets"),
          Table.LIMITS, List.of("limits", "limit", "quotas"));

  private final Notes notes;
  private final Map<Table, Source> found = new EnumMap<>(Table.class);

  Sources(List<InputFile> files, ReadOptions options, Notes notes) {

    this.notes = notes;
    List<InputFile> tables =
        files.stream()
            .filter(
                file ->
                    !file.name().startsWith(".")
                        && !file.name().startsWith("~$")
                        && EXTENSIONS.contains(extension(file)))
            .toList();
    boolean namedFiles = tables.stream().anyMatch(file -> tableNamed(stem(file)) != null);
    List<InputFile> workbooks = tables.stream().filter(Sources::isWorkbook).toList();
    if (workbooks.size() == 1 && (!namedFiles || tables.size() == 1)) {
      Workbook.open(workbooks.get(0), options.limits()).forEach(this::addSheet);
      tables = tables.stream().filter(file -> !workbooks.contains(file)).toList();
    }
    tables.forEach(file -> add(stem(file), new Source(file.name(), () -> sheetOf(file, options))));
  }

  boolean has(Table table) {
    return found.containsKey(table);
  }

  Sheet open(Table table) {
    Source source = found.get(table);
    if (source == null) {
      throw new BadInput(
          table.plural() + ".csv",
          "It is missing. A market is a folder with applicants.csv and projects.csv, or one"
              + " workbook with sheets of those names.");
    }
    return source.sheet().get();
  }

  /** The one table in a file: its text, or a sheet of a workbook. */
  static Sheet sheetOf(InputFile file, ReadOptions options) {
    if (!isWorkbook(file)) {
      return CsvSheet.open(file, options);
    }
    Map<String, Sheet> sheets = Workbook.open(file, options.limits());
    List<Sheet> named =
        sheets.keySet().stream()
            .filter(name -> Headings.normal(name).equals(Headings.normal(stem(file))))
            .map(name -> requireNonNull(sheets.get(name)))
            .toList();
    List<Sheet> candidates = named.isEmpty() ? List.copyOf(sheets.values()) : named;
    if (candidates.isEmpty()) {
      throw new BadInput(file.name(), "The workbook has no sheets. Save it again.");
    }
    return new AnySheet(candidates);
  }

  /** An optional sheet of a template may be left with its headings alone. */
  private void addSheet(String name, Sheet sheet) {
    Table table = tableNamed(name);
    boolean optional = table != null && table != Table.APPLICANTS && table != Table.PROJECTS;
    int[] filledRows = {0};
    if (optional) {
      sheet.read(row -> row.isBlank() || ++filledRows[0] < 2);
    }
    if (optional && filledRows[0] < 2) {
      notes.notice(
          "empty",
          new Problem(
              sheet.name(), 0, "", "It has no rows below its headings, so it is read as absent."));
    } else {
      add(name, new Source(sheet.name(), () -> sheet));
    }
  }

  private void add(String name, Source source) {
    Table table = tableNamed(name);
    if (table == null) {
      // Leaving out a misspelt supervisors.csv would quietly make every place free.
      String meant =
          NAMES.keySet().stream()
              .map(Table::plural)
              .sorted()
              .filter(known -> Headings.isNear(Headings.normal(name), known))
              .findFirst()
              .orElse(null);
      if (meant != null) {
        notes.fault(
            new Problem(
                source.name(),
                0,
                "",
                "The name is nearly "
                    + Words.quote(meant)
                    + ". Rename it to that, or to something quite different."));
      } else if (!Headings.normal(name).matches("readme|instructions")) {
        notes.notice(
            "unused",
            new Problem(
                source.name(),
                0,
                "",
                "Not read: it is none of applicants, projects, rankings, supervisors and limits."));
      }
      return;
    }
    Source earlier = found.putIfAbsent(table, source);
    if (earlier != null) {
      notes.fault(
          new Problem(
              source.name(),
              0,
              "",
              earlier.name() + " holds the " + table.plural() + " too. Remove one of them."));
    }
  }

  /** A browser's second download, {@code projects (1)}, is still the projects. */
  private static @Nullable Table tableNamed(String name) {
    String normal = Headings.normal(name);
    return Arrays.stream(Table.values())
        .filter(table -> requireNonNull(NAMES.get(table)).contains(normal))
        .findFirst()
        .orElse(null);
  }

  private static boolean isWorkbook(InputFile file) {
    return Arrays.equals(file.head(4), new byte[] {'P', 'K', 3, 4});
  }

  private static String extension(InputFile file) {
    return file.name().substring(file.name().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static String stem(InputFile file) {
    return file.name().contains(".")
        ? file.name().substring(0, file.name().indexOf('.'))
        : file.name();
  }

  private record Source(String name, Supplier<Sheet> sheet) {}

  /** A workbook that stands for one table: the sheet with the best headings is read. */
  private record AnySheet(List<Sheet> readings) implements Sheet {
    @Override
    public String name() {
      return readings.get(0).name();
    }

    @Override
    public void read(Predicate<Row> visitor) {
      readings.get(0).read(visitor);
    }
  }
}
