package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Others;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a table of choices names, as far as its headings show without knowing any project. */
final class ChosenNames {
  private final ColumnRoles columns;
  private final Header header;

  private ChosenNames(ColumnRoles columns) {
    this.columns = columns;
    header = columns.header;
  }

  /** In the order met, and each in its first spelling. Empty if the table shows no choices. */
  static List<String> in(Source source, ReadOptions options) {
    try {
      Header header =
          new HeaderSearch(
                  ApplicantColumns.FIELDS,
                  heading ->
                      Places.stated(heading) != Places.NONE || !Headings.item(heading).isEmpty(),
                  cell -> false)
              .find(source.sheet());
      ColumnRoles columns =
          new ColumnRoles(new Body(header, options, new Notes(), Others.NONE), Table.APPLICANTS);
      columns.correct(
          options.corrections().columns().stream()
              .filter(given -> given.table() == Table.APPLICANTS)
              .toList());
      Map<String, String> byKey = new LinkedHashMap<>();
      new ChosenNames(columns)
          .visit(
              name -> {
                if (!Directory.meansNothing(name) && !name.equals("0")) {
                  byKey.putIfAbsent(Ids.key(name), name);
                }
              });
      return List.copyOf(byKey.values());
    } catch (BadInput noChoices) {
      return List.of();
    }
  }

  private void visit(Consumer<String> name) {
    int[] single =
        IntStream.concat(IntStream.of(header.columns(Role.CHOICE)), IntStream.of(placed()))
            .toArray();
    int[] grid = grid();
    int list = list();
    if (single.length > 0 && !header.has(Role.CHOICES) && !header.has(Role.GRID)) {
      cells(single, cell -> Stream.of(cell.split(";", -1)), name);
    } else if (grid.length > 0 && !header.has(Role.CHOICES)) {
      Arrays.stream(grid)
          .mapToObj(header.row::id)
          .map(heading -> Headings.item(heading).isEmpty() ? heading : Headings.item(heading))
          .forEach(name);
    } else if (list >= 0) {
      Pattern sign =
          Pattern.compile(
              columns.sample().raw(list).stream().anyMatch(cell -> cell.matches("(?s).*[\\n;|>].*"))
                  ? "[\\n;|>]"
                  : ",");
      cells(
          new int[] {list},
          cell -> sign.splitAsStream(cell).map(item -> item.replaceFirst("^\\s*\\d{1,3}[.)] ", "")),
          name);
    } else if (header.has(Field.RANK)
        && (header.has(Role.PROJECT) || columns.peek(Field.PROJECT) >= 0)) {
      cells(
          new int[] {
            header.has(Role.PROJECT) ? header.column(Role.PROJECT) : columns.peek(Field.PROJECT)
          },
          Stream::of,
          name);
    }
  }

  private void cells(int[] naming, Function<String, Stream<String>> items, Consumer<String> name) {
    columns.body.read(
        0,
        last -> false,
        row ->
            Arrays.stream(naming)
                .mapToObj(row::raw)
                .flatMap(items)
                .map(CellText::readId)
                .forEach(name));
  }

  /** The columns of a first, a second and further choices. A form may rank other things too. */
  private int[] placed() {
    Map<String, List<Integer>> byQuestion = new LinkedHashMap<>();
    header
        .free()
        .filter(
            column ->
                (Places.stated(header.heading(column)) != Places.NONE || isNumberedProject(column))
                    && !columns.sample().mostly(column, Ticks::isWord)
                    && !columns.sample().mostly(column, cell -> cell.split(";", -1).length > 2))
        .forEach(
            column ->
                byQuestion
                    .computeIfAbsent(
                        Places.question(header.heading(column)), first -> new ArrayList<>())
                    .add(column));
    if (byQuestion.isEmpty()) {
      // Beside choices of projects, these would only say whose each is.
      byQuestion.put(
          "",
          header.free().filter(column -> isChoiceOfStaff(header.heading(column))).boxed().toList());
    }
    List<Integer> main =
        byQuestion.entrySet().stream()
            .max(
                Comparator.comparingInt(
                    question ->
                        question.getValue().size()
                            + (Cue.PROJECT.in(question.getKey()) ? header.width() : 0)))
            .map(Map.Entry::getValue)
            .orElse(List.of());
    Set<String> known = main.stream().flatMap(columns.sample()::cells).collect(toSet());
    return header
        .free()
        .filter(
            column ->
                main.contains(column)
                    || (soundsLikeAChoice(header.heading(column))
                        && columns.sample().mostly(column, known::contains)))
        .toArray();
  }

  private static boolean isChoiceOfStaff(String heading) {
    return Cue.SUPERVISOR.in(heading) && Places.hinted(heading) != Places.NONE;
  }

  private boolean isNumberedProject(int column) {
    return Cue.PROJECT.in(header.heading(column))
        && Places.numbered(header.heading(column)) != Places.NONE
        && !columns.sample().mostly(column, GridSearch::isValue);
  }

  private static boolean soundsLikeAChoice(String heading) {
    return Stream.of(Cue.CHOICE, Cue.TOP, Cue.RESERVE).anyMatch(cue -> cue.in(heading))
        && !Cue.NOT_A_CHOICE.in(heading);
  }

  /**
   * The rows of one question, or else columns of small numbers whose headings mean nothing else.
   */
  private int[] grid() {
    if (header.has(Role.GRID)) {
      return header.columns(Role.GRID);
    }
    int[] valued =
        header
            .free()
            .filter(
                column ->
                    column > 0
                        && (columns.sample().isEmpty(column)
                            || columns.sample().mostly(column, GridSearch::isValue)))
            .toArray();
    Map<String, List<Integer>> byQuestion = new LinkedHashMap<>();
    for (int column : valued) {
      String heading = header.heading(column);
      String item = Headings.item(heading);
      if (!item.isEmpty()) {
        byQuestion
            .computeIfAbsent(
                heading.substring(0, heading.lastIndexOf(item)), first -> new ArrayList<>())
            .add(column);
      } else if (ranks(column)) {
        byQuestion.computeIfAbsent("", first -> new ArrayList<>()).add(column);
      }
    }
    return byQuestion.values().stream()
        .filter(
            question ->
                question.size() > 1
                    && question.stream().anyMatch(column -> !columns.sample().isEmpty(column)))
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private boolean ranks(int column) {
    String heading = header.heading(column);
    return Arrays.stream(Field.values()).noneMatch(field -> field.is(heading))
        && Stream.of(
                Cue.MERIT,
                Cue.RANK,
                Cue.IDENTIFIER,
                Cue.INCIDENTAL,
                Cue.CAPACITY,
                Cue.MONEY,
                Cue.MINIMUM)
            .noneMatch(cue -> cue.in(heading))
        && !columns.sample().mostly(column, Ticks::isWord)
        && columns.sample().values(column).allMatch(rank -> rank < header.width());
  }

  private int list() {
    return header.has(Role.CHOICES)
        ? header.column(Role.CHOICES)
        : header
            .free()
            .filter(
                column -> {
                  String heading = header.heading(column);
                  boolean asksForOrder =
                      Cue.RANK.in(heading)
                          || (soundsLikeAChoice(heading) && !Cue.REMARK.in(heading));
                  return !Field.APPLICANT.is(heading)
                      && !Cue.SUPERVISOR.in(heading)
                      && asksForOrder
                      && columns
                          .sample()
                          .mostly(
                              column,
                              cell -> cell.matches("(?s).*[;|>,].*") || cell.matches("1[.)] .*"));
                })
            .findFirst()
            .orElse(-1);
  }
}
