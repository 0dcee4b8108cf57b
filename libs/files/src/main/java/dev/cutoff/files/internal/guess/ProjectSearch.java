package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.toCollection;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.CellText;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.cells.NearTwins;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Numerals;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Rearranged;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the projects by what the applicants choose, where no name or heading settles them. */
final class ProjectSearch {
  private static final int MOST_ROWS = 20_000;
  private static final int MOST_COLUMNS = 30;

  private final Sources sources;
  private final ReadOptions options;
  private final Notes notes;
  private final Map<Source, List<String>> chosen = new HashMap<>();

  /** The column of a table that has this share of what is chosen. */
  private record Match(Source source, int column, double share) {}

  ProjectSearch(Sources sources, ReadOptions options, Notes notes) {
    this.sources = sources;
    this.options = options;
    this.notes = notes;
  }

  /** Places the table that lists what is chosen, and returns that column; or -1. */
  int findByChoices() {
    if (sources.has(Table.PROJECTS)) {
      sources.candidates(Table.PROJECTS).forEach(this::unsplit);
      return -1;
    }
    List<Source> candidates = new ArrayList<>(sources.unplaced());
    Source staff = sources.find(Table.SUPERVISORS);
    if (staff != null && !sources.isCorrected(staff)) {
      candidates.add(staff);
    }
    Optional<Match> best =
        candidates.stream()
            .filter(source -> source.split().isPresent() && !listsApplicants(source))
            .flatMap(
                source -> {
                  unsplit(source);
                  return matches(source, source.split().orElseThrow().sheet());
                })
            .filter(match -> !match.source.equals(staff) || isOfProjects(match))
            .max(Comparator.comparingDouble(Match::share));
    best.ifPresent(
        match -> {
          if (match.source.equals(staff)) {
            sources.release(Table.SUPERVISORS);
          }
          sources.place(Table.PROJECTS, match.source, "the applicants choose among its rows");
        });
    return best.map(Match::column).orElse(-1);
  }

  /**
   * Where there is no table of projects, makes one of all that is chosen. In a merge, they may yet
   * come.
   */
  void takeFromChoices(boolean merging) {
    Source form =
        choosers()
            .max(
                Comparator.comparing((Source source) -> !TableSearch.isByStaff(source))
                    .thenComparing(TableSearch::numbersChoices))
            .orElse(null);
    if (form == null) {
      return;
    }
    List<String> names = chosenIn(form);
    if (merging && options.capacity() == null && !TableSearch.numbersChoices(form)) {
      return;
    }
    if (options.capacity() == null) {
      notes.fault(
          Sources.about(
              form,
              Remark.of(
                  "It has choices, but there is no table of projects. Add a file projects.csv, or a"
                      + " sheet of that name, with the columns \"project\" and \"capacity\".",
                  Offer.of("If it has another name, use %s.", Setting.TABLE.to(Table.PROJECTS)),
                  Offer.of(
                      "Or take the projects from the choices, all with as many places: %s.",
                      Setting.CAPACITY.to()))));
    }
    // Without a capacity, a stand-in lets the choices be checked all the same.
    List<Row> rows = new ArrayList<>(List.of(Row.of(1, Role.PROJECT.word(), Role.CAPACITY.word())));
    names.forEach(
        name ->
            rows.add(
                Row.of(
                    rows.size() + 1, CellText.write(name), options.capacity() == null ? "1" : "")));
    Sheet made = Rearranged.of(form.sheet(), rows, NearTwins.warnings(names));
    sources.place(
        Table.PROJECTS,
        new Source(form.place, List.of(), () -> made),
        "its choices name " + Words.count(names.size(), "project"));
  }

  /** Titles are not parted at their spaces. */
  private void unsplit(Source source) {
    Split split = source.split().orElse(null);
    if (split == null || split.withTitles().isEmpty()) {
      return;
    }
    double best =
        split.content().stream().map(Row::width).distinct().count() == 1
                && split.firstWide().width() > 1
            ? bestShare(source, split.sheet())
            : 0;
    for (Sheet titles : split.withTitles()) {
      double share = bestShare(source, titles);
      if (share > best) {
        source.readAs(titles);
        best = share;
      }
    }
  }

  /** The most of what is chosen that one column has. */
  private double bestShare(Source source, Sheet sheet) {
    return matches(source, sheet).mapToDouble(Match::share).max().orElse(0);
  }

  /**
   * A table of supervisors lists the projects only if they are chosen themselves, and not what they
   * offer.
   */
  private boolean isOfProjects(Match match) {
    Predicate<String> namesPeople =
        heading -> (Cue.SUPERVISOR.in(heading) || Cue.NAME.in(heading)) && !Cue.PROJECT.in(heading);
    List<String> headings = match.source.headings();
    return headings.stream().skip(match.column).limit(1).anyMatch(namesPeople)
        || (headings.stream().noneMatch(namesPeople)
            && !sources.reason(match.source).equals(Sources.BY_NAME));
  }

  private static boolean listsApplicants(Source source) {
    List<String> headings = source.headings();
    List<Row> below = source.split().map(split -> split.below(split.firstWide())).orElse(List.of());
    return IntStream.range(0, headings.size())
        .anyMatch(
            column -> {
              String heading = headings.get(column);
              return Places.whole(heading) != Places.NONE
                  || Field.MERIT.is(heading)
                  || (Field.APPLICANT.is(heading)
                      && below.stream().anyMatch(row -> !row.id(column).matches("\\d{0,3}")));
            });
  }

  private Stream<Source> choosers() {
    Source applicants = sources.find(Table.APPLICANTS);
    return Stream.concat(Stream.ofNullable(applicants), sources.unplaced().stream())
        .filter(source -> !chosenIn(source).isEmpty());
  }

  private List<String> chosenIn(Source source) {
    return chosen.computeIfAbsent(source, first -> ChosenNames.in(source, options));
  }

  private Stream<Match> matches(Source source, Sheet sheet) {
    List<List<String>> wanted =
        choosers().filter(other -> !other.equals(source)).map(this::chosenIn).toList();
    List<Row> rows = new ArrayList<>();
    if (!wanted.isEmpty()) {
      sheet.read(row -> row.isBlank() || (rows.add(row) && rows.size() < MOST_ROWS));
    }
    List<Match> matches = new ArrayList<>();
    for (int column = 0;
        column < Math.min(MOST_COLUMNS, rows.stream().mapToInt(Row::width).max().orElse(0));
        column++) {
      Set<String> keys = keys(rows, column);
      for (List<String> names : wanted) {
        double share =
            names.stream()
                    .filter(name -> Source.pieces(name).map(Ids::key).anyMatch(keys::contains))
                    .count()
                / (double) names.size();
        if (share >= 0.5) {
          matches.add(new Match(source, column, share));
        }
      }
    }
    return matches.stream();
  }

  /** The ways to name the cells of a column; none if they repeat too often to be ids. */
  private static Set<String> keys(List<Row> rows, int column) {
    List<String> cells =
        rows.stream().map(row -> row.id(column)).filter(cell -> !cell.isEmpty()).toList();
    Set<String> keys = cells.stream().map(Ids::key).collect(toCollection(HashSet::new));
    if (cells.isEmpty() || 2 * keys.size() <= cells.size() || Field.CAPACITY.is(cells.get(0))) {
      return Set.of();
    }
    cells.stream().map(Numerals::of).filter(number -> !number.isEmpty()).forEach(keys::add);
    return keys;
  }
}
