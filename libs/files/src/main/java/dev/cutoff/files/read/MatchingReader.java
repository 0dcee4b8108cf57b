package dev.cutoff.files.read;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.CellText;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Others;
import dev.cutoff.files.internal.guess.ColumnRoles;
import dev.cutoff.files.internal.guess.HeaderSearch;
import dev.cutoff.files.internal.guess.NameSearch;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads a matching that anyone may have made: the columns applicant and project. */
public final class MatchingReader {
  private MatchingReader() {}

  /** An applicant with no row has no place. Notices go to the consumer. */
  public static Matching read(
      InputFile file, Market market, ReadOptions options, Consumer<String> notices) {
    Directory applicants = applicantsOf(market);
    Directory projects = new Directory(Table.PROJECTS);
    market
        .constraints()
        .projects()
        .forEach(project -> projects.alias(project.title(), projects.add(project.id(), 0)));

    Notes notes = new Notes();
    Header header =
        new HeaderSearch(
                List.of(
                    Field.APPLICANT,
                    Field.ID,
                    Field.EMAIL,
                    Field.NAME,
                    Field.PROJECT,
                    Field.PLACEMENT),
                heading -> false,
                cell -> false)
            .find(NameSearch.sheetOf(file, "assignments", options));
    Body body = new Body(header, options, notes, Others.NONE);
    body.noteLayout();
    // Whoever is in the market is no comment, however their id starts.
    if (market.applicants().stream().anyMatch(person -> CellText.isComment(person.id()))) {
      body.takeVerbatim();
    }
    ColumnRoles columns = new ColumnRoles(body, null);
    int applicantColumn =
        columns.byHeading(Role.APPLICANT, Field.APPLICANT, Field.ID, Field.EMAIL, Field.NAME);
    int projectColumn = columns.byHeading(Role.PROJECT, Field.PLACEMENT, Field.PROJECT);
    columns.require(Role.APPLICANT);
    columns.require(Role.PROJECT);
    header.free().forEach(column -> header.assign(column, Role.IGNORE, "a matching needs no more"));
    columns.close();
    int[] placeOf = Matching.empty(market.applicantCount()).toArray();
    int[] rowOf = new int[placeOf.length];
    body.read(
        applicantColumn,
        last -> applicants.find(last.id(applicantColumn)) >= 0,
        row -> {
          int applicant =
              body.to(applicants).resolve(row.id(applicantColumn), row, applicantColumn);
          int project =
              row.id(projectColumn).isEmpty()
                  ? Market.NONE
                  : body.to(projects).resolveOrNothing(row.id(projectColumn), row, projectColumn);
          if (applicant >= 0 && rowOf[applicant] > 0) {
            body.fault(
                row,
                applicantColumn,
                Words.quote(applicants.id(applicant))
                    + " is in row "
                    + rowOf[applicant]
                    + " too. Remove one row.");
          } else if (applicant >= 0) {
            rowOf[applicant] = row.number();
            placeOf[applicant] = project;
          }
        });
    notes.throwIfFaulty();
    long absent = Arrays.stream(rowOf).filter(row -> row == 0).count();
    if (absent > 0) {
      body.notice(
          "There is no row for "
              + Words.count(absent, "applicant")
              + "; they are read as not placed.");
    }
    notes.notices().forEach(notices);
    notes.warnings().forEach(notices);
    return new Matching(placeOf);
  }

  static Directory applicantsOf(Market market) {
    Directory applicants = new Directory(Table.APPLICANTS);
    for (Person person : market.applicants()) {
      int applicant = applicants.add(person.id(), 0);
      applicants.alias(person.name(), applicant);
      applicants.alias(person.email(), applicant);
    }
    return applicants;
  }
}
