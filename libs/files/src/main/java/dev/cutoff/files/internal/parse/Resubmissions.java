package dev.cutoff.files.internal.parse;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.sheet.Row;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the answers to a form that the same person later sent again. */
final class Resubmissions {
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)(\\d{1,4})[./-](\\d{1,2})[./-](\\d{1,4})(?:["
              + " T,]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?(?:\\.\\d+)? ?([ap]m)?"
              + " ?(?:GMT|UTC|Z)?(?:([+-]\\d\\d?):?(\\d\\d)?)?(?: ?[A-Z]{2,5})?)?");
  private static final double SECONDS_A_DAY = 86_400;

  /** When a row was sent, if its date starts with the month and if with the day. NaN if never. */
  private record Sent(Row row, double monthFirst, double dayFirst) {}

  private Resubmissions() {}

  /**
   * The numbers of the rows that a later answer replaces.
   *
   * @param byName whether the ids are names, which two people can share
   */
  static Set<Integer> replacedRows(Body body, boolean byName) {
    int idColumn = body.header.column(Role.APPLICANT);
    int timeColumn = body.header.column(Role.TIMESTAMP);
    List<Role> telling =
        byName
            ? List.of(Role.EMAIL, Role.OTHER_ID, Role.SCORE, Role.MERIT_RANK, Role.PROGRAMME)
            : List.of(Role.NAME);
    Map<String, List<Sent>> byPerson = new LinkedHashMap<>();
    List<Sent> all = new ArrayList<>();
    body.scan(
        row -> {
          Sent sent =
              new Sent(row, seconds(row, timeColumn, false), seconds(row, timeColumn, true));
          byPerson
              .computeIfAbsent(Ids.key(row.id(idColumn)), person -> new ArrayList<>())
              .add(sent);
          if (!Double.isNaN(sent.monthFirst()) || !Double.isNaN(sent.dayFirst())) {
            all.add(sent);
          }
          return true;
        });
    List<ToDoubleFunction<Sent>> readings =
        Stream.<ToDoubleFunction<Sent>>of(Sent::monthFirst, Sent::dayFirst)
            .filter(time -> all.stream().mapToDouble(time).noneMatch(Double::isNaN))
            .toList();
    // A form lists its answers in the order sent, which tells the day from the month.
    List<ToDoubleFunction<Sent>> inOrder =
        readings.stream()
            .filter(
                time ->
                    IntStream.range(1, all.size())
                        .allMatch(
                            index ->
                                time.applyAsDouble(all.get(index - 1))
                                    <= time.applyAsDouble(all.get(index))))
            .toList();
    Set<Integer> replaced = new HashSet<>();
    byPerson.forEach(
        (person, answers) -> {
          // Under a placeholder, or with different details, they are different people.
          boolean samePerson =
              !Directory.meansNothing(person)
                  && !person.matches("anonymous|tb[acd]|unknown|\\?+|0+")
                  && telling.stream().allMatch(role -> agree(answers, body.header.column(role)));
          if (answers.size() > 1 && samePerson) {
            Sent latest = latest(answers, inOrder.isEmpty() ? readings : inOrder, body, timeColumn);
            for (Sent answer : answers) {
              if (!answer.equals(latest) && replaced.add(answer.row().number())) {
                noteReplaced(body, answer.row(), latest.row(), byName);
              }
            }
          }
        });
    return replaced;
  }

  private static boolean agree(List<Sent> answers, int column) {
    return answers.stream()
            .map(answer -> Ids.key(answer.row().text(column)))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .count()
        < 2;
  }

  private static void noteReplaced(Body body, Row earlier, Row latest, boolean byName) {
    String name = Words.quote(earlier.id(body.header.column(Role.APPLICANT)));
    String said = name + " answered again later; row " + latest.number() + " counts.";
    if (byName) {
      body.warn(
          "again " + name,
          earlier.number(),
          -1,
          said + " If these are two people of one name, tell them apart in the file.");
    } else {
      body.notice("again", earlier, -1, said);
    }
  }

  private static Sent latest(
      List<Sent> answers, List<ToDoubleFunction<Sent>> readings, Body body, int timeColumn) {
    Set<Sent> candidates =
        readings.stream()
            .filter(time -> answers.stream().mapToDouble(time).noneMatch(Double::isNaN))
            .map(
                time ->
                    Collections.max(
                        answers,
                        Comparator.comparingDouble(time)
                            .thenComparingInt(sent -> sent.row().number())))
            .collect(toSet());
    Sent last = answers.get(answers.size() - 1);
    if (candidates.size() != 1) {
      body.fault(
          last.row(),
          timeColumn,
          "The same person answered in row "
              + answers.get(0).row().number()
              + ", and "
              + Words.quote(last.row().text(timeColumn))
              + " does not tell which was later. Remove the earlier row, or write the times like"
              + " 2026-09-01 14:30.");
    }
    return candidates.size() == 1 ? candidates.iterator().next() : last;
  }

  private static double seconds(Row row, int column, boolean dayFirst) {
    if (row.isNumeric(column)) {
      // A workbook counts days from the last but one of 1899.
      return (Double.parseDouble(row.text(column))
              + (double) LocalDate.of(1899, 12, 30).toEpochDay())
          * SECONDS_A_DAY;
    }
    Matcher stamp = STAMP.matcher(row.text(column));
    if (!stamp.matches()) {
      return Double.NaN;
    }
    int[] part =
        IntStream.of(1, 2, 3, 4, 5, 6, 8, 9)
            .map(group -> stamp.group(group) == null ? 0 : Integer.parseInt(stamp.group(group)))
            .toArray();
    int hour =
        stamp.group(7) == null
            ? part[3]
            : part[3] % 12 + (stamp.group(7).equalsIgnoreCase("pm") ? 12 : 0);
    try {
      LocalDate date =
          stamp.group(1).length() == 4
              ? LocalDate.of(part[0], part[1], part[2])
              : LocalDate.of(
                  part[2] < 100 ? 2000 + part[2] : part[2],
                  part[dayFirst ? 1 : 0],
                  part[dayFirst ? 0 : 1]);
      return (double)
          date.atTime(hour, part[4], part[5])
              .toEpochSecond(ZoneOffset.ofHoursMinutes(part[6], part[6] < 0 ? -part[7] : part[7]));
    } catch (DateTimeException impossibleDate) {
      return Double.NaN;
    }
  }
}
