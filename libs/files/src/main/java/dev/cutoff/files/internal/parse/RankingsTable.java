package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.References;
import java.util.List;
import java.util.stream.IntStream;

/** Reads how the projects rank the applicants. */
public final class RankingsTable {

  private RankingsTable() {}

  /**
   * A ranking for every project, or supervisor, so that a table with no rows still says that nobody
   * is ranked.
   */
  public static List<RankingSpec> read(Body body, Directory applicants, Directory owners) {
    int ownerColumn = body.header.column(Role.idOf(owners.table()));
    Wishes wishes =
        ownerColumn >= 0
            ? readRows(body, Shape.of(body, applicants), ownerColumn, owners, owners.size())
            : readRows(
                body,
                Shape.grid(body, owners, true),
                body.header.column(Role.APPLICANT),
                applicants,
                owners.size());
    List<RankedList> lists = wishes.lists(body, owners, applicants);
    return IntStream.range(0, lists.size())
        .mapToObj(
            owner ->
                new RankingSpec(
                    owners.id(owner), lists.get(owner), wishes.refusedBy(owner, applicants)))
        .toList();
  }

  private static Wishes readRows(
      Body body, Shape shape, int idColumn, Directory subjects, int ownerCount) {
    Wishes wishes = new Wishes();
    int[] rowOf = new int[subjects.size()];
    References references = body.to(subjects);
    body.read(
        idColumn,
        last -> subjects.find(last.id(idColumn)) >= 0,
        row -> {
          int subject = references.resolve(row, idColumn);
          if (subject >= 0 && shape.isOneRowEach() && rowOf[subject] > 0) {
            body.fault(
                row,
                idColumn,
                Words.quote(subjects.id(subject))
                    + " is in row "
                    + rowOf[subject]
                    + " too. Remove one row.");
            return;
          }
          if (subject >= 0) {
            rowOf[subject] = row.number();
          }
          shape.read(row, subject, wishes);
        });
    shape.finish(wishes, ownerCount);
    return wishes;
  }
}
