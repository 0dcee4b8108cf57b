package dev.cutoff.files.internal.guess;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.sheet.CsvSheet;
import dev.cutoff.files.sheet.Sheet;
import dev.cutoff.files.sheet.Workbook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files and sheets of a market, and places those that a correction or a sure name
 * settles.
 */
public final class NameSearch {
  private static final Set<String> EXTENSIONS =
      Set.of("csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods");

  private final ReadOptions options;
  private final Notes notes;
  private final Sources sources;
  private final Set<Corrections.OfTable> applied = new HashSet<>();

  private NameSearch(ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
    sources = new Sources(notes);
  }

  static Sources of(List<InputFile> files, ReadOptions options, Notes notes) {
    NameSearch search = new NameSearch(options, notes);
    search.addAll(files);
    return search.sources;
  }

  private void addAll(List<InputFile> files) {
    List<InputFile> visible =
        files.stream()
            .filter(file -> !file.name().startsWith(".") && !file.name().startsWith("~$"))
            .toList();
    for (InputFile file : visible) {
      boolean corrected = correctionOf(List.of(file.name(), stem(file))) != null;
      if (!EXTENSIONS.contains(extension(file)) && !corrected) {
        warnOfOtherFormat(file, visible);
      } else if (Workbook.isWorkbook(file)) {
        addWorkbook(file, visible);
      } else {
        add(
            new Source(file.name(), List.of(stem(file)), () -> CsvSheet.open(file, options)),
            List.of(file.name(), stem(file)),
            tableNamed(stem(file)));
      }
    }
    if (!sources.has(Table.APPLICANTS) || !sources.has(Table.PROJECTS)) {
      unstack();
    }
    if (!isCorrected(Table.PLACEMENTS)) {
      sources.unplaced().stream()
          .filter(NameSearch::holdsPlacements)
          .forEach(source -> sources.place(Table.PLACEMENTS, source, Sources.BY_NAME));
    }
    for (Corrections.OfTable correction : options.corrections().tables()) {
      if (!applied.contains(correction)) {
        throw new BadInput(
            correction.name(),
            "It was named as a table, but the files and sheets are "
                + Words.list(
                    sources.all().stream().map(source -> Words.quote(source.place)).toList())
                + ". Give one of them, once.");
      }
    }
  }

  private void unstack() {
    List<Source> wholes =
        sources.all().size() == 1 && !sources.isCorrected(sources.all().get(0))
            ? sources.all()
            : sources.unplaced();
    for (Source whole : wholes) {
      List<Source> parts = StackedTables.in(whole);
      if (!parts.isEmpty()) {
        sources.remove(whole);
        sources.notice(whole, "It is read as " + parts.size() + " tables, one below the other.");
        parts.forEach(
            part ->
                add(part, List.of(part.place, part.names.get(0)), tableNamed(part.names.get(0))));
      }
    }
  }

  private static boolean holdsPlacements(Source source) {
    return source.names.stream()
        .map(Headings::normal)
        .anyMatch(
            name ->
                Vocabulary.normal("table.fixed").contains(name)
                    || (name.matches("placements?") && RuleColumns.hasKinds(source)));
  }

  /** The one table in a file: its text, or a workbook's sheet of this name, or its only one. */
  public static Sheet sheetOf(InputFile file, String name, ReadOptions options) {
    if (!Workbook.isWorkbook(file)) {
      return CsvSheet.open(file, options);
    }
    Map<String, Sheet> sheets = Workbook.open(file, options.limits());
    List<Sheet> filled =
        sheets.containsKey(name)
            ? List.of(sheets.get(name))
            : sheets.values().stream().filter(NameSearch::isInUse).toList();
    if (filled.size() != 1) {
      throw new BadInput(file.name(), whichSheet(filled.size(), name) + ".");
    }
    return filled.get(0);
  }

  private void addWorkbook(InputFile file, List<InputFile> files) {
    List<String> fileNames = List.of(file.name(), stem(file));
    Corrections.OfTable whole = correctionOf(fileNames);
    Table own = whole != null ? whole.table() : tableNamed(stem(file));
    boolean spare =
        own == null && files.stream().anyMatch(other -> tableNamed(stem(other)) != null);
    Map<String, Sheet> sheets = Map.of();
    try {
      sheets = whole != null && own == null ? sheets : Workbook.open(file, options.limits());
    } catch (BadInput broken) {
      if (!spare) {
        throw broken;
      }
    }
    if (sheets.isEmpty()) {
      add(
          new Source(file.name(), List.of(stem(file)), () -> sheetOf(file, "table", options)),
          fileNames,
          null);
      return;
    }
    Map<String, Table> tables = new HashMap<>();
    // Beside tables of their own, a workbook's sheets may be an old copy, and must prove
    // themselves.
    sheets.keySet().forEach(name -> tables.put(name, spare ? null : tableNamed(name)));
    boolean settled = own == null || (whole == null && isCorrected(own));
    String main = settled ? null : mainSheet(file, requireNonNull(own), sheets);
    sheets.forEach(
        (name, sheet) -> {
          List<String> spellings = new ArrayList<>(List.of(sheet.name(), name));
          spellings.addAll(name.equals(main) ? fileNames : List.of());
          addSheet(
              new Source(
                  sheet.name(),
                  List.of(name, stem(file)).subList(0, tables.size() == 1 ? 2 : 1),
                  () -> sheet),
              spellings,
              name.equals(main) ? own : tables.get(name),
              name.equals(main) && tableNamed(name) == null);
        });
  }

  /** The sheet that holds the table after which its workbook is named. */
  private static String mainSheet(InputFile file, Table own, Map<String, Sheet> sheets) {
    List<String> named = sheets.keySet().stream().filter(name -> tableNamed(name) == own).toList();
    List<String> filled =
        !named.isEmpty()
            ? named.subList(0, 1)
            : sheets.entrySet().stream()
                .filter(
                    entry ->
                        (sheets.size() == 1 || tableNamed(entry.getKey()) == null)
                            && isInUse(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    if (filled.size() != 1) {
      throw new BadInput(
          file.name(),
          0,
          Remark.of(
              Stream.concat(
                      Stream.of(whichSheet(filled.size(), own.plural()) + "."),
                      filled.stream()
                          .map(
                              name -> Offer.of("Or use %s.", Setting.TABLE.to(own).of(null, name))))
                  .toArray()));
    }
    return filled.get(0);
  }

  private static String whichSheet(int count, String wanted) {
    return "It has "
        + Words.count(count, "sheet")
        + " that could hold the "
        + wanted
        + ". Name the right one "
        + Words.quote(wanted);
  }

  /** An optional sheet of a template may be left with its headings alone. */
  private void addSheet(
      Source source, List<String> spellings, @Nullable Table named, boolean isWholeFile) {
    boolean needed =
        isWholeFile
            || named == Table.APPLICANTS
            || named == Table.PROJECTS
            || correctionOf(spellings) != null;
    if (needed || filledRows(source.sheet()) >= (named == null ? 1 : 2)) {
      add(source, spellings, named);
      return;
    }
    sources.add(source);
    sources.leaveOut(source, "it has no rows");
    if (named != null) {
      notes.notice(
          "empty",
          Sources.about(source, "It has no rows below its headings, so it is read as absent."));
    }
  }

  private void add(Source source, List<String> spellings, @Nullable Table named) {
    sources.add(source);
    Corrections.OfTable correction = correctionOf(spellings);
    if (correction != null) {
      applied.add(correction);
      if (correction.table() != null) {
        sources.place(correction.table(), source, Sources.BY_CORRECTION);
      } else {
        sources.leaveOut(source, Sources.BY_CORRECTION);
      }
    } else if (named != null && isCorrected(named)) {
      sources.leaveOut(source, "you chose another");
      notes.notice(
          "unused", Sources.about(source, "Not read: you named other " + named.plural() + "."));
    } else if (named != null) {
      sources.place(named, source, Sources.BY_NAME);
    } else if (Vocabulary.normal("table.notes").contains(Headings.normal(source.names.get(0)))) {
      sources.leaveOut(source, "it is a note for people");
    }
  }

  private boolean isCorrected(Table table) {
    return options.corrections().tables().stream().anyMatch(given -> given.table() == table);
  }

  private Corrections.@Nullable OfTable correctionOf(List<String> spellings) {
    return options.corrections().tables().stream()
        .filter(given -> spellings.stream().map(Ids::key).anyMatch(Ids.key(given.name())::equals))
        .findFirst()
        .orElse(null);
  }

  private void warnOfOtherFormat(InputFile file, List<InputFile> files) {
    Table table = tableNamed(stem(file));
    if (table != null
        && files.stream()
            .noneMatch(
                other ->
                    EXTENSIONS.contains(extension(other)) && tableNamed(stem(other)) == table)) {
      notes.warn(
          "format",
          new Problem(
              file.name(),
              0,
              "",
              Remark.of(
                  "It is not read, as it is neither CSV nor a workbook. Save it as one.",
                  Offer.of(
                      "If it is text, use %s.", Setting.TABLE.to(table).of(null, file.name())))));
    }
  }

  private static boolean isInUse(Sheet sheet) {
    return !sheet.isHidden() && filledRows(sheet) > 0;
  }

  /** Counts no further than two: a row of headings, and one more. */
  private static int filledRows(Sheet sheet) {
    int[] filled = {0};
    sheet.read(row -> row.isBlank() || ++filled[0] < 2);
    return filled[0];
  }

  /** A browser's second download, {@code projects (1)}, is still the projects. */
  private static @Nullable Table tableNamed(String name) {
    String normal = Headings.normal(name);
    return Arrays.stream(Table.values())
        // The name alone does not settle the placements, the rooms or the funds.
        .filter(
            table ->
                !List.of(Table.PLACEMENTS, Table.ROOMS, Table.FUNDS).contains(table)
                    && table.plural().equals(normal))
        .findFirst()
        .or(
            () ->
                Arrays.stream(Table.values())
                    .filter(table -> Vocabulary.normal("table." + table.plural()).contains(normal))
                    .findFirst())
        .orElse(null);
  }

  private static String extension(InputFile file) {
    return file.name().substring(file.name().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static String stem(InputFile file) {
    return file.name().contains(".")
        ? file.name().substring(0, file.name().indexOf('.'))
        : file.name();
  }
}
