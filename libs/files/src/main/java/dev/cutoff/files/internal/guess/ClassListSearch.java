package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.partitioningBy;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Addresses;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a list of the class beside a form's answers: the same people, without their choices. */
final class ClassListSearch {
  private ClassListSearch() {}

  /** The test says whether a table's columns could all be told as those of applicants. */
  static void find(Sources sources, Predicate<Source> hasChoices) {
    if (sources.unplaced().isEmpty()) {
      return;
    }
    Source placed = sources.find(Table.APPLICANTS);
    List<Source> all =
        Stream.concat(Stream.ofNullable(placed), sources.unplaced().stream())
            .filter(
                source ->
                    source.equals(placed)
                        || !(TableSearch.isByStaff(source)
                            || GridSearch.saysWhoMayGo(source.captions())))
            .toList();
    if (all.size() < 2) {
      return;
    }
    Map<Boolean, List<Source>> byChoices = all.stream().collect(partitioningBy(hasChoices));
    List<Source> forms = byChoices.getOrDefault(true, List.of());
    Source form = forms.contains(placed) ? placed : forms.size() == 1 ? forms.get(0) : null;
    List<Source> lists =
        byChoices.getOrDefault(false, List.of()).stream()
            .filter(source -> form != null && listsPeople(source) && hasThoseOf(form, source))
            .toList();
    if (form == null
        || lists.size() != 1
        || (placed != null
            && !form.equals(placed)
            && (!lists.contains(placed) || sources.isCorrected(placed)))) {
      return;
    }
    if (!form.equals(placed)) {
      sources.release(Table.APPLICANTS);
      sources.place(Table.APPLICANTS, form, "each row has choices of projects");
    }
    sources.placeClassList(lists.get(0));
  }

  /** A class list is there for its ids, and is joined by its addresses, however they are headed. */
  static void findIdentity(ColumnRoles columns) {
    Header header = columns.header;
    Sample sample = columns.sample();
    if (!header.has(Field.APPLICANT) && !header.has(Field.ID)) {
      columns.byContent(
          Role.APPLICANT,
          "its heading speaks of an id, and its cells differ",
          column ->
              Cue.IDENTIFIER.in(header.heading(column))
                  && !Cue.INCIDENTAL.in(header.heading(column))
                  && sample.mostly(column, cell -> cell.matches("[^\\s@]{3,40}"))
                  && sample.isUnique(column));
    }
    if (!header.has(Field.EMAIL)) {
      columns.byContent(
          Role.EMAIL,
          "its cells are email addresses",
          column ->
              !Cue.SUPERVISOR.in(header.heading(column))
                  && sample.mostly(column, Addresses::isOne)
                  && sample.varies(column));
    }
  }

  private static boolean listsPeople(Source source) {
    List<String> headings = source.headings();
    return headings.stream()
            .noneMatch(
                heading ->
                    Field.PROJECT.is(heading)
                        || Field.PLACEMENT.is(heading)
                        || Field.CAPACITY.is(heading))
        && !source.isCalled(Cue.FIXED)
        && headings.stream()
            .anyMatch(
                heading ->
                    Stream.of(Field.APPLICANT, Field.EMAIL, Field.NAME, Field.FAMILY_NAME, Field.ID)
                            .anyMatch(field -> field.is(heading))
                        || Cue.EMAIL.in(heading));
  }

  /** Whether half or more of those who answered have an id, an address or a name in the list. */
  private static boolean hasThoseOf(Source form, Source list) {
    Set<String> keys = new HashSet<>();
    list.split()
        .ifPresent(
            split ->
                split
                    .sheet()
                    .read(
                        row -> {
                          Split.cells(row).map(Ids::key).forEach(keys::add);
                          return true;
                        }));
    List<Row> answers = form.split().map(split -> split.below(split.firstWide())).orElse(List.of());
    return !answers.isEmpty()
        && IntStream.range(0, form.headings().size())
            .anyMatch(
                column ->
                    2
                            * answers.stream()
                                .map(row -> Ids.key(row.id(column)))
                                .filter(key -> !key.matches("[\\d.,]{0,4}") && keys.contains(key))
                                .distinct()
                                .count()
                        > answers.size());
  }
}
