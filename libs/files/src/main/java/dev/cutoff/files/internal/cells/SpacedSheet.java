package dev.cutoff.files.internal.cells;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.CellText;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A text file whose cells are parted by spaces alone. */
record SpacedSheet(Sheet lines) implements Sheet {
  private static final Pattern CELL = Pattern.compile("\"([^\"]*)\"|([^\\s\\h]+)");

  @Override
  public String name() {
    return lines.name();
  }

  @Override
  public char delimiter() {
    return ' ';
  }

  @Override
  public List<String> notices() {
    return Remarks.of(lines.notices()).plus(List.of("Cells are separated by spaces."));
  }

  @Override
  public void read(Predicate<Row> visitor) {
    lines.read(line -> visitor.test(split(line)));
  }

  /**
   * The same file as titles, which have spaces of their own: with a number before, after, or alone.
   */
  List<Sheet> withTitles() {
    return Stream.of("(?s)\\s*(\\d+) +(.*)", "(?s)(.*) (\\d+)\\s*", "(?s)(.*)")
        .map(Pattern::compile)
        .<Sheet>map(
            form ->
                new Rearranged(
                    lines,
                    (char) 0,
                    visitor -> lines.read(line -> visitor.test(parted(line, form))),
                    List.of()))
        .toList();
  }

  private static Row parted(Row line, Pattern form) {
    Matcher parts = form.matcher(whole(line));
    return parts.matches()
        ? Row.of(
            line.number(),
            IntStream.rangeClosed(1, parts.groupCount())
                .mapToObj(parts::group)
                .toArray(String[]::new))
        : Row.of(line.number(), whole(line));
  }

  private static String whole(Row line) {
    return IntStream.range(0, line.width())
        .mapToObj(line::raw)
        .collect(joining(","))
        .replaceFirst("(?<!,),++$", "");
  }

  private static Row split(Row line) {
    String text = whole(line);
    if (CellText.isComment(text)) {
      return Row.of(line.number(), text);
    }
    // Lists are often written "ada: reef solar".
    return Row.of(
        line.number(),
        CELL.matcher(text.replaceFirst("^(\\s*[^\\s:]+) ?: ", "$1 "))
            .results()
            .map(cell -> cell.group(1) != null ? cell.group(1) : cell.group(2))
            .toArray(String[]::new));
  }
}
