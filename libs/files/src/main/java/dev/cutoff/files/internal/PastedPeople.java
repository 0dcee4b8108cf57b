package dev.cutoff.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** People pasted from a spreadsheet or an address line, as a file for the reader. */
public final class PastedPeople {
  /** "Mark" and "Max" head columns too, but are as likely to be people. */
  private static final List<Field> OF_PEOPLE =
      List.of(
          Field.APPLICANT,
          Field.SUPERVISOR,
          Field.ID,
          Field.NAME,
          Field.GIVEN_NAME,
          Field.FAMILY_NAME,
          Field.EMAIL);

  private static final Pattern HEADING_WORD =
      Pattern.compile("(?i)\\b(id|name|surname|e-?mail|number)\\b");

  /** After an address in brackets comes the next person, unless it is a number. */
  private static final Pattern NEXT_PERSON =
      Pattern.compile("(?<=>) *[,;](?! *(?:[A-Z]{3}|\\p{Sc})? ?\\d[\\d., ]*\\p{Sc}?(?:[,;]|$))");

  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{5,}");

  private static final String PREFIX = "pasted ";

  private PastedPeople() {}

  public static boolean isPasted(InputFile file) {
    return file.name().startsWith(PREFIX);
  }

  /**
   * A table of several columns with headings stays as it is. Any other text gets them by its
   * content, or is refused with {@link BadInput}.
   *
   * @param table the applicants or the supervisors
   * @param hasMoney whether a number beside a supervisor is a budget, and not a head count
   */
  public static InputFile asFile(Table table, String text, boolean hasMoney) {
    List<String> lines = new ArrayList<>(text.lines().map(String::strip).toList());
    String first = lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
    boolean isOneColumn =
        PastedLine.cells(first).size() == 1 && !first.contains("@") && headsPeople(first);
    if (isOneColumn) {
      // The reader would split a lone column of names at their spaces.
      lines.set(lines.indexOf(first), "");
    }
    String content =
        !isOneColumn && isHeadings(first) ? text : withHeadings(table, people(lines), hasMoney);
    return InputFile.of(PREFIX + table.plural() + ".csv", content.getBytes(UTF_8));
  }

  private static boolean headsPeople(String cell) {
    return OF_PEOPLE.stream().anyMatch(field -> field.is(cell));
  }

  private static boolean isHeadings(String line) {
    List<String> cells = PastedLine.cells(line);
    if (line.contains("@") || cells.stream().anyMatch(PastedLine::lacksItsAt)) {
      return false;
    }
    return cells.stream().anyMatch(cell -> headsPeople(cell) || HEADING_WORD.matcher(cell).find());
  }

  private static List<PastedLine> people(List<String> lines) {
    List<PastedLine> people = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      int row = index + 1;
      NEXT_PERSON
          .splitAsStream(lines.get(index))
          .map(String::strip)
          .filter(line -> !line.isEmpty())
          // A line of nothing but addresses has a person for each.
          .flatMap(
              line ->
                  PastedLine.cells(line).isEmpty() ? Addresses.in(line).stream() : Stream.of(line))
          .forEach(line -> people.add(PastedLine.of(row, line)));
    }
    if (people.isEmpty()) {
      throw new BadInput(PastedLine.PLACE, "It names nobody. Put one person on each line.");
    }
    checkFirstIsAPerson(people.get(0), people.subList(1, people.size()));
    return people;
  }

  /** Words alone, over as many columns of which one has none, may be headings in any language. */
  private static void checkFirstIsAPerson(PastedLine first, List<PastedLine> rest) {
    int width = first.words().size();
    if (width == width(first)
        && !rest.isEmpty()
        && 2
                * rest.stream()
                    .filter(line -> width(line) == width && line.words().size() < width)
                    .count()
            >= rest.size()) {
      throw PastedLine.refusal(
          first.row(),
          first.text(),
          "could be headings or a person. If it is headings, use id, name and email, or remove the"
              + " line; if it is a person, write it like the lines below.");
    }
  }

  private static int width(PastedLine line) {
    return line.words().size()
        + (int)
            Stream.of(line.id(), line.email(), line.number())
                .filter(cell -> !cell.isEmpty())
                .count();
  }

  private static String withHeadings(Table table, List<PastedLine> pasted, boolean hasMoney) {
    boolean staff = table == Table.SUPERVISORS;
    List<PastedLine> people =
        !staff && areStudentNumbers(pasted)
            ? pasted.stream().map(PastedLine::numbered).toList()
            : pasted;
    int width = people.stream().allMatch(line -> line.number().isEmpty()) ? 3 : 4;
    String headings =
        Stream.of(
                table.singular(),
                Role.NAME.word()
                    + (people.stream().anyMatch(PastedLine::isNameInDoubt) ? Headings.GUESSED : ""),
                Role.EMAIL.word(),
                staff
                    ? (hasMoney ? Role.BUDGET : Role.CAPACITY).word()
                    : Role.SCORE.word() + Headings.GUESSED)
            .limit(width)
            .collect(joining(",", "", "\n"));
    return people.stream()
        .map(
            line ->
                Stream.of(
                        CellText.write(line.key()),
                        CellText.write(line.name()),
                        CellText.write(line.email()),
                        line.number())
                    .limit(width)
                    .collect(joining("\",\"", "\"", "\"\n")))
        .collect(joining("", headings, ""));
  }

  /** Whether the numbers are too long for marks, and nobody who has one has another id. */
  private static boolean areStudentNumbers(List<PastedLine> people) {
    return people.stream().anyMatch(line -> LONG_NUMBER.matcher(line.number()).matches())
        && people.stream()
            .allMatch(
                line ->
                    line.number().isEmpty()
                        || (line.id().isEmpty() && line.number().matches("\\d+")));
  }
}
