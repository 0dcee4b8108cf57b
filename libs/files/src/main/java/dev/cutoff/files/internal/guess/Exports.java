package dev.cutoff.files.internal.guess;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows the layouts of survey and course tools whose headings are not simply one row of names. */
final class Exports {
  private static final Pattern TAG = Pattern.compile("<[^<>]*+>|&nbsp;");

  private Exports() {}

  /** The headings of a known export, with the tool's own columns set aside. */
  static Optional<Header> header(Split split) {
    return qualtrics(split).or(() -> blackboard(split)).or(() -> moodle(split));
  }

  /** A row of codes, a row of questions and, except in workbooks, a row of import ids. */
  private static Optional<Header> qualtrics(Split split) {
    List<Row> rows = split.rows();
    Header codes = new Header(split.sheet(), rows.get(0));
    int response = columnOf(codes, "responseid");
    boolean importIds =
        rows.size() > 2
            && rows.get(2).width() > 1
            && rows.get(2).text(1).startsWith("{\"ImportId\"");
    if (!importIds
        && (rows.size() < 2
            || response < 0
            || !Headings.normal(rows.get(1).text(response)).equals("responseid"))) {
      return Optional.empty();
    }
    Row questions = rows.get(1);
    String[] headings =
        Split.cells(questions)
            .map(text -> text.replace(" - Selected Choice", ""))
            .toArray(String[]::new);
    Header header = new Header(split.sheet(), Row.of(questions.number(), headings));
    if (importIds) {
      header.skip(rows.get(2));
    }
    for (int column : codes.free().toArray()) {
      if (codes.normal(column).equals("enddate")) {
        header.assign(column, Role.TIMESTAMP, "Qualtrics notes here when an answer was sent");
      } else if (Vocabulary.normal("word.survey_detail").contains(codes.normal(column))) {
        header.assign(column, Role.IGNORE, "Qualtrics adds it");
      }
    }
    return Optional.of(header);
  }

  /** Qualtrics also exports previews and answers that were given up, which look like any other. */
  static void warnOfUnfinished(Body body) {
    int finished = columnOf(body.header, "finished");
    int type = columnOf(body.header, "responsetype");
    if (columnOf(body.header, "responseid") >= 0 && Math.max(finished, type) >= 0) {
      body.scan(
          row -> {
            if (row.text(finished).matches("(?i)false|0")
                || row.text(type).matches("(?is).*(preview|test|spam).*")) {
              body.warn(
                  "unfinished",
                  row.number(),
                  -1,
                  "This answer is unfinished or only a trial, and is read like the others. Remove"
                      + " the row if it should not count.");
            }
            return true;
          });
    }
  }

  /** "Question 2" holds the wording in every row, and that becomes the heading of "Answer 2". */
  private static Optional<Header> blackboard(Split split) {
    Header given = new Header(split.sheet(), split.rows().get(0));
    Map<Integer, Integer> questions = numbered(given, "word.question");
    Map<Integer, Integer> answers = numbered(given, "word.answer");
    answers.keySet().retainAll(questions.keySet());
    if (answers.isEmpty()) {
      return Optional.empty();
    }
    String[] headings = Split.cells(given.row).toArray(String[]::new);
    Map<Integer, String> wordings = wordings(given, questions.values());
    answers.forEach(
        (number, column) ->
            headings[column] = wordings.getOrDefault(questions.get(number), headings[column]));
    Header header = new Header(split.sheet(), Row.of(given.row.number(), headings));
    given
        .free()
        .filter(
            column -> questions.containsValue(column) || Cue.TEST_DETAIL.in(given.heading(column)))
        .forEach(column -> header.assign(column, Role.IGNORE, "Blackboard adds it to each answer"));
    return Optional.of(header);
  }

  private static Map<Integer, String> wordings(Header given, Collection<Integer> columns) {
    Map<Integer, String> wordings = new HashMap<>();
    given.sheet.read(
        row -> {
          for (int column : columns) {
            String text = CellText.read(TAG.matcher(row.text(column)).replaceAll(" "));
            if (given.isAbove(row)
                && !text.isEmpty()
                && !wordings.computeIfAbsent(column, first -> text).equals(text)) {
              throw new BadInput(
                  given.sheet.name(),
                  row.number(),
                  given.quoted(column)
                      + " is another question here than in the rows above. Put everyone's answers"
                      + " in one order.");
            }
          }
          return true;
        });
    return wordings;
  }

  /** The columns headed by a noun and a number, by that number. */
  private static Map<Integer, Integer> numbered(Header header, String nouns) {
    Map<Integer, Integer> columns = new HashMap<>();
    for (int column : header.free().toArray()) {
      List<String> words = Vocabulary.words(header.heading(column));
      if (words.size() == 2
          && Vocabulary.normal(nouns).contains(words.get(0))
          && words.get(1).matches("\\d{1,6}")) {
        columns.put(Integer.valueOf(words.get(1)), column);
      }
    }
    return columns;
  }

  /** Fair Allocation follows each project's rating with its "- Text" and its "- Allocation". */
  private static Optional<Header> moodle(Split split) {
    Header header = new Header(split.sheet(), split.firstWide());
    int rated = -1;
    for (int column : header.free().toArray()) {
      String heading = header.heading(column);
      String rest =
          rated >= 0 && heading.startsWith(header.heading(rated))
              ? heading.substring(header.heading(rated).length()).strip()
              : "";
      boolean isText = Vocabulary.normal("word.rating_text").contains(Headings.normal(rest));
      if (rest.startsWith("-")
          && (isText
              || Vocabulary.normal("word.rating_allocation").contains(Headings.normal(rest)))) {
        header.assign(column, Role.IGNORE, "Moodle adds it to each rating");
        // Qualtrics has "- Text" too, so the allocation is what shows that this is Moodle.
        header.setScale(isText ? header.scale() : ReadOptions.Cells.SCORES);
      } else {
        rated = column;
      }
    }
    return header.scale() == null ? Optional.empty() : Optional.of(header);
  }

  private static int columnOf(Header header, String normal) {
    return IntStream.range(0, header.row.width())
        .filter(column -> header.normal(column).equals(normal))
        .findFirst()
        .orElse(-1);
  }
}
