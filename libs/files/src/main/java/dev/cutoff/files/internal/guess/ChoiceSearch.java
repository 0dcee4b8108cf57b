package dev.cutoff.files.internal.guess;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.internal.parse.GridShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** Finds the columns that each hold one place of a ranked list, and their order. */
final class ChoiceSearch {
  private final ColumnRoles columns;
  private final Header header;
  private final Directory listed;
  private final SortedMap<Integer, Integer> byPlace = new TreeMap<>();

  /** A column whose heading has a place, and whether any of its cells names an entry. */
  private record Candidate(int column, int place, boolean whole, boolean names, String question) {}

  ChoiceSearch(ColumnRoles columns, Directory listed) {
    this.columns = columns;
    this.listed = listed;
    header = columns.header;
    Arrays.stream(header.columns(Role.CHOICE))
        .forEach(column -> byPlace.put(header.place(column), column));
  }

  /**
   * By headings such as {@code choice_1} or {@code Your first choice}.
   *
   * @param lastResort whether to believe a long heading even if no cell bears it out
   */
  boolean byStatedPlaces(boolean lastResort) {
    List<Candidate> candidates = candidates(this::statedPlace);
    List<Candidate> naming = candidates.stream().filter(Candidate::names).toList();
    // A ranking question may well speak of "your first choice", but its cells are whole lists.
    boolean isOneList =
        byPlace.isEmpty()
            && naming.size() == 1
            && !naming.get(0).whole()
            && columns.sample().lists(naming.get(0).column(), listed);
    boolean unproven =
        byPlace.isEmpty() && naming.isEmpty() && candidates.stream().noneMatch(Candidate::whole);
    return (lastResort || !(isOneList || unproven)) && take(candidates);
  }

  /** By headings such as {@code Project 1}, or bare numbers. */
  boolean byNumbers() {
    List<Candidate> candidates = candidates(Places::numbered);
    return candidates.stream().anyMatch(candidate -> candidate.names() || candidate.place() == 1)
        && take(candidates);
  }

  /** Takes columns for no other reason than that they name entries. */
  void byContent(int[] naming) {
    int[] main =
        Arrays.stream(naming).filter(column -> !Cue.RESERVE.in(header.heading(column))).toArray();
    int[] places = Arrays.stream(naming).map(column -> placeAmong(main, column)).toArray();
    boolean ordered =
        Arrays.stream(places).filter(place -> place != Places.NONE).distinct().count()
            == places.length;
    for (int index = 0; index < naming.length; index++) {
      put(
          ordered ? places[index] : index + 1,
          naming[index],
          "it names "
              + listed.table().plural()
              + (ordered ? ", and its heading has a place" : "; the leftmost is first"));
    }
    if (!ordered && !header.isMissing()) {
      columns.warnGuessed(
          naming[0],
          Role.CHOICE,
          "No heading says which choice is which, so they are read from left to right, with this"
              + " one first.");
    }
  }

  /** Reserves count on from the main choices, and a lone main choice needs no number. */
  private int placeAmong(int[] main, int column) {
    String heading = header.heading(column);
    if (Cue.RESERVE.in(heading)) {
      return main.length + Math.max(1, hint(column));
    }
    return hint(column) == Places.NONE && (main.length == 1 || Cue.TOP.in(heading))
        ? 1
        : hint(column);
  }

  private int hint(int column) {
    return Places.hinted(header.heading(column));
  }

  /** Projects called "Option 1" make a grid, but the plain form is never mistaken. */
  private int statedPlace(String heading) {
    boolean isEntry =
        Places.whole(heading) == Places.NONE
            ? GridShape.entryOf(heading, listed) >= 0
            : listed.find(heading) >= 0;
    return isEntry && !heading.startsWith("choice_") ? Places.NONE : Places.stated(heading);
  }

  private List<Candidate> candidates(ToIntFunction<String> placeOf) {
    List<Candidate> candidates = new ArrayList<>();
    for (int column : header.free().toArray()) {
      String heading = header.heading(column);
      int place = placeOf.applyAsInt(heading);
      boolean whole = Places.whole(heading) != Places.NONE;
      // "Rank (1 = best)" over numbers is a scale, though the numbers may be ids too.
      if (place != Places.NONE
          && (whole
              || Scale.statedIn(heading) == null
              || !columns.sample().holdsNumbers(column)
              || !Cue.RANK.in(heading))) {
        boolean names = columns.sample().namesAny(column, listed);
        candidates.add(new Candidate(column, place, whole, names, Places.question(heading)));
      }
    }
    return candidates;
  }

  private boolean take(List<Candidate> candidates) {
    Set<Integer> corrected = Set.copyOf(byPlace.keySet());
    Map<Integer, Integer> strengths = new HashMap<>();
    for (Candidate candidate :
        candidates.stream()
            .filter(each -> !corrected.contains(each.place()) && !isOtherQuestion(each, candidates))
            .sorted(Comparator.comparingInt(this::strength).reversed())
            .toList()) {
      Integer rival = strengths.putIfAbsent(candidate.place(), strength(candidate));
      if (rival == null) {
        put(candidate.place(), candidate.column(), ColumnRoles.BY_HEADING);
      } else if (rival == strength(candidate) && !columns.sample().isEmpty(candidate.column())) {
        columns.body.fault(
            header.row,
            candidate.column(),
            columns.or(
                "Another column is the "
                    + Words.ordinal(candidate.place())
                    + " choice too. Rename or remove one",
                Role.IGNORE,
                candidate.column()));
      }
    }
    if (byPlace.isEmpty()) {
      return false;
    }
    addUnnumbered();
    if (byPlace.lastKey() - Math.min(1, byPlace.firstKey()) >= byPlace.size()) {
      columns.body.notice("The choice columns skip a number; they are read in their order.");
    }
    return true;
  }

  private int strength(Candidate candidate) {
    return (candidate.names() ? 4 : 0)
        + (candidate.whole() ? 2 : 0)
        + (Cue.PROJECT.in(candidate.question()) ? 1 : 0);
  }

  /** A form may rank meeting times too. But a last choice whose only cell is mistyped must stay. */
  private boolean isOtherQuestion(Candidate candidate, List<Candidate> all) {
    List<Candidate> naming = all.stream().filter(Candidate::names).toList();
    if (candidate.names()
        || naming.isEmpty()
        || naming.stream().anyMatch(other -> other.question().equals(candidate.question()))) {
      return false;
    }
    return candidate.place() > all.size()
        || all.stream()
            .filter(sibling -> sibling.question().equals(candidate.question()))
            .anyMatch(
                sibling -> naming.stream().anyMatch(other -> other.place() == sibling.place()));
  }

  /** "Top choice" before the second, or "Reserve" after the last. */
  private void addUnnumbered() {
    List<Integer> naming =
        header
            .free()
            .filter(
                column ->
                    columns.sample().names(column, listed)
                        && !Cue.NOT_A_CHOICE.in(header.heading(column)))
            .boxed()
            .toList();
    for (int column : naming) {
      String heading = header.heading(column);
      int place = hint(column) == Places.NONE && Cue.TOP.in(heading) ? 1 : hint(column);
      boolean isNext =
          place == byPlace.lastKey() + 1 && Cue.CHOICE.in(heading) && !Cue.REMARK.in(heading);
      boolean isMisspelt = Headings.isNear(header.normal(column).replaceAll("\\d", ""), "choice");
      // A data frame tells equal headings apart as "Choice", "Choice.1", "Choice.2".
      boolean leads =
          place == Places.NONE
              && byPlace.firstKey() == 1
              && column == requireNonNull(byPlace.get(1)) - 1
              && Places.question(heading).equals(Places.question(header.heading(column + 1)));
      if (leads || (!isMisspelt && (isGap(place) || isNext))) {
        put(
            leads ? 0 : place,
            column,
            "it names " + listed.table().plural() + ", and its heading fits the place");
      }
    }
    fillGapsByPosition(naming.stream().filter(header::isFree).toList());
    naming.stream()
        .filter(column -> header.isFree(column) && Cue.RESERVE.in(header.heading(column)))
        .forEach(
            column ->
                put(
                    byPlace.lastKey() + 1,
                    column,
                    "it names " + listed.table().plural() + ", and is headed as a reserve"));
  }

  private void fillGapsByPosition(List<Integer> naming) {
    for (int column : naming) {
      OptionalInt gap =
          byPlace.entrySet().stream()
              .filter(next -> next.getValue() > column)
              .limit(1)
              .filter(
                  next ->
                      naming.stream()
                          .noneMatch(nearer -> nearer > column && nearer < next.getValue()))
              .mapToInt(next -> next.getKey() - 1)
              .filter(this::isGap)
              .findFirst();
      if (gap.isPresent() && hint(column) == Places.NONE) {
        put(
            gap.getAsInt(),
            column,
            "it names " + listed.table().plural() + ", and stands where a choice is missing");
        if (!Cue.CHOICE.in(header.heading(column))) {
          columns.warnGuessed(
              column,
              Role.CHOICE,
              "It is read as the missing " + Words.ordinal(gap.getAsInt()) + " choice.");
        }
      }
    }
  }

  private boolean isGap(int place) {
    return place >= 1 && place < byPlace.lastKey() && !byPlace.containsKey(place);
  }

  private void put(int place, int column, String why) {
    byPlace.put(place, column);
    header.assign(column, Role.CHOICE, place, why);
  }
}
