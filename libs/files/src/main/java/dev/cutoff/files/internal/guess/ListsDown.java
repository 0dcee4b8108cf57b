package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Rearranged;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table in which each list runs down a column, under its owner, with the best on top. */
final class ListsDown {
  private final Split split;
  private final Row owners;
  private final int[] columns;

  private ListsDown(Split split) {
    this.split = split;
    owners = split.firstWide();
    columns =
        IntStream.range(numbersThePlaces() ? 1 : 0, owners.width())
            .filter(column -> !owners.text(column).isEmpty())
            .toArray();
  }

  static void findChoices(Sources sources, Supplier<Directory> projects) {
    for (Source source : sources.candidates(Table.APPLICANTS)) {
      source
          .split()
          .map(ListsDown::new)
          .filter(
              lists ->
                  lists.owners().noneMatch(ListsDown::isHeading)
                      && lists.owners().allMatch(owner -> projects.get().findLabel(owner) < 0)
                      && lists.list(projects.get()))
          .ifPresent(lists -> lists.turn(source, sources, Role.APPLICANT, Role.PROJECT));
    }
  }

  /** An old result looks the same, but has nobody twice. */
  static void findRankings(
      Sources sources, Supplier<Directory> applicants, Supplier<Directory> projects) {
    for (Source source : sources.candidates(Table.RANKINGS)) {
      source
          .split()
          .map(ListsDown::new)
          .filter(
              lists ->
                  lists.owners().noneMatch(Field.PROJECT::is)
                      && lists.owners().allMatch(owner -> projects.get().findLabel(owner) >= 0)
                      && lists.list(applicants.get()))
          .filter(
              lists ->
                  sources.has(Table.RANKINGS)
                      || lists.cells().distinct().count() < lists.cells().count()
                      || Stream.of(Cue.RANK, Cue.CHOICE, Cue.SHORTLIST).anyMatch(source::isCalled))
          .ifPresent(
              lists -> {
                lists.turn(source, sources, Role.PROJECT, Role.APPLICANT);
                if (!sources.has(Table.RANKINGS)) {
                  sources.place(Table.RANKINGS, source, "each project heads a list of applicants");
                }
              });
    }
  }

  private boolean numbersThePlaces() {
    List<String> labels = split.below(owners).stream().map(row -> row.id(0)).toList();
    return (owners.text(0).isEmpty() || Field.RANK.is(owners.text(0)))
        && (Headings.countUp(labels)
            || labels.stream().allMatch(label -> Places.whole(label) != Places.NONE));
  }

  private static boolean isHeading(String text) {
    return Arrays.stream(Field.values()).anyMatch(field -> field.is(text))
        || Places.stated(text) != Places.NONE
        || Stream.of(Cue.CHOICE, Cue.PROJECT, Cue.RESERVE).anyMatch(cue -> cue.in(text));
  }

  private Stream<String> owners() {
    return Arrays.stream(columns).mapToObj(owners::id);
  }

  private Stream<String> cells() {
    return Arrays.stream(columns).boxed().flatMap(this::cells);
  }

  private Stream<String> cells(int column) {
    return split.below(owners).stream()
        .map(row -> row.id(column))
        .filter(cell -> !Directory.meansNothing(cell));
  }

  /** Whether every column lists entries. Under a column of numbers, ranks would pass for ids. */
  private boolean list(Directory entries) {
    return columns.length > 1
        && owners().map(Ids::key).distinct().count() == columns.length
        && cells()
            .anyMatch(
                cell ->
                    columns[0] == 0 || !cell.matches("\\d{1,3}") || Field.RANK.is(owners.text(0)))
        && Arrays.stream(columns)
            .allMatch(
                column ->
                    2 * cells(column).filter(cell -> entries.findLabel(cell) >= 0).count()
                        >= cells(column).count());
  }

  /** Makes a row for each pair, with the number of the row that it stood in. */
  private void turn(Source source, Sources sources, Role owner, Role listed) {
    List<Row> below = new ArrayList<>();
    split.sheet().read(row -> row.number() <= owners.number() || row.isBlank() || below.add(row));
    List<Row> pairs =
        new ArrayList<>(
            List.of(Row.of(owners.number(), owner.word(), listed.word(), Role.RANK.word())));
    for (int column :
        IntStream.range(
                columns[0], below.stream().mapToInt(Row::width).reduce(owners.width(), Math::max))
            .toArray()) {
      if (!owners.text(column).isEmpty()) {
        pairs.add(Row.of(owners.number() + 1, owners.raw(column)));
      }
      below.stream()
          .filter(row -> !Directory.meansNothing(row.text(column)))
          .forEach(
              row ->
                  pairs.add(
                      Row.of(
                          row.number(),
                          owners.raw(column),
                          row.raw(column),
                          Integer.toString(row.number()))));
    }
    boolean worstFirst = source.captions().stream().anyMatch(Scale::startsWithWorst);
    source.readAs(
        Rearranged.of(
            split.sheet(),
            pairs,
            worstFirst
                ? List.of(
                    "A name or a caption may say that the worst is on top, but the top of each list"
                        + " is read as the best. If that is wrong, turn the lists round.")
                : List.of()));
    sources.notice(
        source,
        "Each column is read as the list of one " + owner.word() + ", with the best on top.");
  }
}
