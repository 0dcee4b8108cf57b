package dev.cutoff.files.internal.cells;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file or a sheet that may hold a table, and a first look at what it mentions. */
public final class Source {
  private static final Pattern SIGNS =
      Pattern.compile("[\\n;|>,=:()\\[\\]]| \\p{Pd} |(?<=^\\d{1,3})\\. ");

  /** As messages name it. */
  public final String place;

  /** What people call it: the sheet's name or the file's, or both for a workbook's only sheet. */
  public final List<String> names;

  private final Supplier<Sheet> opener;
  private @Nullable Sheet sheet;
  private @Nullable BadInput failure;
  private @Nullable List<Split> splits;
  private @Nullable Set<String> cells;
  private @Nullable Set<String> mentioned;

  public Source(String place, List<String> names, Supplier<Sheet> opener) {
    this.place = place;
    this.names = names;
    this.opener = opener;
  }

  /** Opens it once, since telling a text's encoding takes a pass over it. */
  public Sheet sheet() {
    if (sheet == null) {
      sheet = opener.get();
    }
    return sheet;
  }

  /** Puts another arrangement of its cells in their place. */
  public void readAs(Sheet rearranged) {
    sheet = rearranged;
    splits = null;
    cells = null;
    mentioned = null;
  }

  /** Its names, the rows above its headings, and its first heading: what says what it is about. */
  public List<String> captions() {
    List<String> captions = new ArrayList<>(names);
    int top = split().map(split -> split.firstWide().number()).orElse(0);
    firstRows().stream()
        .filter(row -> row.number() <= top)
        .forEach(row -> captions.add(row.text(0)));
    return captions;
  }

  public boolean isCalled(Cue cue) {
    return names.stream().anyMatch(cue::in);
  }

  /** How it is probably split; empty if it is empty or broken. */
  public Optional<Split> split() {
    if (splits == null) {
      try {
        splits = Split.of(sheet());
      } catch (BadInput broken) {
        failure = broken;
        splits = List.of();
      }
    }
    return splits.isEmpty() ? Optional.empty() : Optional.of(Split.likeliest(splits));
  }

  /** Why its content could not be looked at, if so. */
  public Optional<BadInput> failure() {
    return split().isPresent() ? Optional.empty() : Optional.ofNullable(failure);
  }

  public List<Row> firstRows() {
    return split().map(Split::content).orElse(List.of());
  }

  /** What would be its headings. */
  public List<String> headings() {
    return split().map(split -> Split.cells(split.firstWide()).toList()).orElse(List.of());
  }

  /** Whether one of its first cells is this text. */
  public boolean hasCell(String text) {
    if (cells == null) {
      cells =
          firstRows().stream()
              .flatMap(Split::cells)
              .flatMap(
                  cell ->
                      Stream.concat(
                          Stream.of(cell, Headings.item(cell)), Arrays.stream(cell.split(";", -1))))
              .map(Ids::key)
              .filter(key -> !key.isEmpty())
              .collect(toSet());
    }
    return cells.contains(Ids.key(text));
  }

  /** The same, or has it in a list or a label. */
  public boolean mentions(String text) {
    if (mentioned == null) {
      mentioned =
          firstRows().stream()
              .flatMap(Split::cells)
              .flatMap(Source::pieces)
              .map(Ids::key)
              .collect(toSet());
    }
    return mentioned.contains(Ids.key(text)) || hasCell(text);
  }

  /** Whether one of its first rows has this text where an id or a name would stand. */
  public boolean startsRowWith(String text) {
    String key = Ids.key(text);
    return firstRows().stream()
        .anyMatch(
            row ->
                Ids.key(row.id(0)).equals(key)
                    || (!Spelling.isNumber(text) && Ids.key(row.id(1)).equals(key)));
  }

  /** A cell, and the parts that could be ids if it is a list or a label. */
  public static Stream<String> pieces(String cell) {
    return Stream.concat(Stream.of(cell), SIGNS.splitAsStream(cell))
        .map(String::strip)
        .filter(piece -> !piece.isEmpty());
  }
}
