package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins a form's answers to a list of the class. The list's ids and marks count. */
public final class ClassList {
  private ClassList() {}

  /** The list is null if the answers stand alone. */
  public static List<ApplicantSpec> read(
      @Nullable Body list,
      Body answers,
      Directory ids,
      Directory projects,
      Placements placements,
      Current current) {
    if (list == null) {
      return ApplicantsTable.read(answers, ids, projects, placements, current);
    }
    List<ApplicantSpec> listed = ApplicantsTable.read(list, ids, projects, placements, current);
    BitSet onList = new BitSet();
    IntStream.range(0, listed.size()).filter(ids::isDefined).forEach(onList::set);
    ids.beginSecondTable();
    answers.scan(
        row -> {
          join(answers.header, row, ids, listed);
          return true;
        });
    List<ApplicantSpec> all =
        new ArrayList<>(
            ApplicantsTable.read(
                answers,
                ids,
                projects,
                placements,
                new Current(
                    current.market().withApplicants(listed),
                    true,
                    current.formerNames(),
                    current.hasMoney())));
    onList.stream()
        .forEach(
            applicant ->
                all.set(
                    applicant,
                    asListed(
                        listed.get(applicant), all.get(applicant), answers, ids.row(applicant))));
    warn(
        list,
        onList.stream()
            .filter(applicant -> all.get(applicant).choices().size() == 0)
            .mapToObj(ids::id),
        "Without any choices in " + answers.header.sheet.name() + ", and so without a place: %s.");
    warn(
        answers,
        IntStream.range(listed.size(), all.size()).mapToObj(ids::id),
        "Not in "
            + list.header.sheet.name()
            + " by any column that is read, and added to it: %s. If they are there under another"
            + " address or id, make the two agree.");
    return all;
  }

  /** A name counts only where no two addresses and no two ids could be compared. */
  private static void join(Header header, Row row, Directory ids, List<ApplicantSpec> listed) {
    String id = row.id(header.column(Role.APPLICANT));
    List<String> keys =
        Stream.concat(
                Stream.of(Role.APPLICANT, Role.EMAIL, Role.OTHER_ID)
                    .map(role -> row.id(header.column(role))),
                header
                    .free()
                    .filter(
                        column ->
                            Cue.EMAIL.in(header.heading(column))
                                && !Cue.SUPERVISOR.in(header.heading(column))
                                && !Cue.TEAM.in(header.heading(column)))
                    .mapToObj(row::id))
            .toList();
    int named = ids.find(row.text(header.column(Role.NAME)));
    boolean byName =
        named >= 0
            && (listed.get(named).person().email().isEmpty()
                || keys.stream().noneMatch(key -> key.contains("@")))
            && (id.contains("@") || listed.get(named).person().name().isEmpty());
    int known =
        keys.stream()
            .mapToInt(ids::find)
            .filter(found -> found >= 0)
            .findFirst()
            .orElse(byName ? named : -1);
    if (known >= 0 && !id.isEmpty()) {
      ids.join(id, known);
    }
  }

  private static ApplicantSpec asListed(
      ApplicantSpec listed, ApplicantSpec answered, Body answers, int row) {
    BigDecimal mark = listed.score();
    BigDecimal own = answered.score();
    if (mark != null && own != null && mark.compareTo(own) != 0) {
      answers.warn(
          "own mark",
          row,
          -1,
          Words.quote(listed.id())
              + " has the score "
              + Decimals.plain(own)
              + " here, but the class list's "
              + Decimals.plain(mark)
              + " counts.");
    }
    ApplicantSpec costed =
        listed.extraCost().signum() == 0 ? answered : answered.withExtraCost(listed.extraCost());
    return mark == null ? costed : costed.withScore(mark);
  }

  private static void warn(Body body, Stream<String> people, String message) {
    String named = Words.quoted(people);
    if (!named.isEmpty()) {
      int slot = message.lastIndexOf("%s");
      body.warnOfState(
          "class list", 0, -1, message.substring(0, slot) + named + message.substring(slot + 2));
    }
  }
}
