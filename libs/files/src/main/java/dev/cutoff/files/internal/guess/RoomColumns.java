package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Source;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells a table of rooms, and what its columns are. */
final class RoomColumns {
  private RoomColumns() {}

  static boolean isCalledSo(Source source) {
    return source.names.stream()
        .map(Headings::normal)
        .anyMatch(Vocabulary.normal("table.housing")::contains);
  }

  /** A mere list of rooms is no rule. */
  static boolean areIn(Source source) {
    return source.headings().stream().anyMatch(Field.MEMBERS::is)
        && source.headings().stream().anyMatch(RoomColumns::isOfSeats);
  }

  static HeaderSearch headerSearch(Predicate<String> given) {
    return new HeaderSearch(
        List.of(Field.ID, Field.NAME, Field.MEMBERS),
        given.or(RoomColumns::isOfSeats),
        cell -> false);
  }

  private static boolean isOfSeats(String heading) {
    return Headings.isOfRule("seats", heading);
  }

  /** Where a market has rooms already, a table may change only some of their columns. */
  static void findTable(Sources sources, boolean hasRooms) {
    sources.unplaced().stream()
        .filter(
            source ->
                !sources.has(Table.ROOMS) && isCalledSo(source) && (hasRooms || areIn(source)))
        .forEach(source -> sources.place(Table.ROOMS, source, Sources.BY_NAME));
  }

  static void find(ColumnRoles columns) {
    columns.byHeadingIfAny(Role.ROOM, Vocabulary.normal("rule.room"), any -> true);
    columns.byHeadingIfAny(Role.SEATS, Vocabulary.normal("rule.seats"), any -> true);
    columns.byHeading(Role.PROJECTS, Field.MEMBERS);
    columns.byContent(Role.ROOM, "it stands first", column -> column == 0);
    Stream.of(Role.ROOM, Role.SEATS).forEach(columns::require);
  }
}
