package dev.cutoff.files.internal.guess;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selectors;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Problem;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Others;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.TestedColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files and sheets of a market, and which table each has been found to hold. */
public final class Sources {
  static final String BY_NAME = "its name";
  static final String BY_CORRECTION = "you said so";

  private final Notes notes;
  private final List<Source> all = new ArrayList<>();
  private final Map<Table, Source> found = new EnumMap<>(Table.class);

  /** Why each is, or is not, read. One that has no reason yet is still to be placed. */
  private final Map<Source, String> reasons = new HashMap<>();

  private @Nullable Source classList;
  private final Set<String> keptBefore = new HashSet<>();
  private final Map<Source, Set<String>> tested = new HashMap<>();

  Sources(Notes notes) {
    this.notes = notes;
  }

  /** Adds one that is still to be placed. */
  void add(Source source) {
    all.add(source);
  }

  /** Settles that it is not read. */
  void leaveOut(Source source, String why) {
    reasons.put(source, why);
  }

  public List<Source> all() {
    return List.copyOf(all);
  }

  boolean has(Table table) {
    return found.containsKey(table);
  }

  @Nullable Source find(Table table) {
    return found.get(table);
  }

  Source get(Table table) {
    Source source = found.get(table);
    if (source == null) {
      throw new BadInput(
          table.plural() + ".csv",
          0,
          Remark.of(
              "It is missing. There must be the files applicants.csv and projects.csv, or one"
                  + " workbook with sheets of those names.",
              Offer.of("If it has another name, use %s.", Setting.TABLE.to(table))));
    }
    return source;
  }

  List<Source> unplaced() {
    return all.stream().filter(source -> !reasons.containsKey(source)).toList();
  }

  /** The one that holds a table, or else all that might. The plain form needs no second look. */
  List<Source> candidates(Table table) {
    Source placed = found.get(table);
    if (placed == null) {
      return unplaced();
    }
    try {
      return PlainForm.header(table, placed.sheet(), this::isAttribute).isPresent()
          ? List.of()
          : List.of(placed);
    } catch (BadInput toBeReportedByItsTable) {
      return List.of();
    }
  }

  /** Lets the attributes that a market has, those that its rules test, and these be kept. */
  void keepAttributesOf(MarketSpec market, List<String> asked) {
    Stream.of(
            asked,
            Attributes.OF_APPLICANTS.headings(market.applicants()),
            Attributes.OF_PROJECTS.headings(market.projects()),
            Selectors.tested(market, Table.APPLICANTS),
            Selectors.tested(market, Table.PROJECTS))
        .flatMap(Collection::stream)
        .map(Ids::key)
        .forEach(keptBefore::add);
  }

  /** Whether a column of applicants or of projects with this heading is one for rules. */
  boolean isAttribute(String heading) {
    return keptBefore.contains(Ids.key(heading))
        || Stream.of(Table.LIMITS, Table.ROOMS, Table.FUNDS, Table.PROJECTS)
            .filter(this::has)
            .anyMatch(
                table ->
                    tested
                        .computeIfAbsent(
                            get(table),
                            source ->
                                TestedColumns.in(
                                    source,
                                    own ->
                                        table != Table.PROJECTS
                                            || Headings.isOfRule("requires", own)))
                        .contains(Ids.key(heading)));
  }

  /** Forgets one that turns out to hold several tables. */
  void remove(Source source) {
    all.remove(source);
    reasons.remove(source);
    found.values().remove(source);
  }

  @Nullable Source classList() {
    return classList;
  }

  void placeClassList(Source source) {
    classList = source;
    reasons.put(source, "it lists the people who answered, and so gives their ids and marks");
    notice(source, "Read as the class list. Each answer is joined to it by id, email or name.");
  }

  void notice(Source source, String message) {
    notes.notice(message, about(source, message));
  }

  Others besides(Source one) {
    return new Others(
        all.stream()
            .filter(
                source ->
                    !source.equals(one)
                        && (found.containsValue(source) || !reasons.containsKey(source)))
            .toList());
  }

  boolean isCorrected(Source source) {
    return BY_CORRECTION.equals(reasons.get(source));
  }

  void place(Table table, Source source, String why) {
    if (!all.contains(source)) {
      all.add(source);
    }
    reasons.put(source, why);
    Source earlier = found.putIfAbsent(table, source);
    if (earlier != null) {
      noteRival(table, earlier, source);
    } else if (!why.equals(BY_NAME) && !why.equals(BY_CORRECTION)) {
      notes.notice(
          "table " + table, about(source, "Read as the " + table.plural() + ": " + why + "."));
    }
  }

  void release(Table table) {
    Stream.ofNullable(found.remove(table)).forEach(reasons::remove);
  }

  void noteRival(Table table, Source first, Source second) {
    reasons.put(second, "another holds the " + table.plural() + " too");
    notes.fault(
        about(
            second,
            Remark.of(
                first.place + " holds the " + table.plural() + " too. Remove one of them.",
                Offer.of("Or choose the one with %s.", remedy(first, table)),
                Offer.of("Or choose the other with %s.", remedy(second, table)))));
  }

  /** Leaving out a misnamed supervisors.csv would quietly make every place free. */
  void noteUnplaced() {
    for (Source source : unplaced()) {
      String normal = Headings.normal(source.names.get(0));
      Optional<String> meant =
          Arrays.stream(Table.values())
              .filter(
                  table ->
                      Headings.isNear(normal, table.plural())
                          || (!has(table) && normal.contains(table.plural())))
              .filter(table -> table != Table.PLACEMENTS || RuleColumns.hasKinds(source))
              .filter(table -> table != Table.ROOMS || RoomColumns.areIn(source))
              .filter(
                  table ->
                      table != Table.FUNDS
                          || source.headings().stream()
                              .anyMatch(Role.FUND.word()::equalsIgnoreCase))
              .map(Table::plural)
              .findFirst();
      reasons.put(source, "no table fits its name and content");
      if (!has(Table.APPLICANTS) || !has(Table.PROJECTS)) {
        // It may be the missing table.
        source.failure().ifPresent(notes::fault);
      }
      Remark orIgnore = Offer.of("If it does not matter, use %s.", remedy(source, Role.IGNORE));
      if (meant.isPresent()) {
        notes.fault(
            about(
                source,
                Remark.of(
                    "The name is nearly " + Words.quote(meant.get()) + ". Rename it to that.",
                    Offer.of("Or use %s.", remedy(source, meant.get())),
                    orIgnore)));
      } else if (normal.contains(Table.PLACEMENTS.singular()) || source.isCalled(Cue.FIXED)) {
        notes.warn(
            "unused",
            about(
                source,
                Remark.of(
                    "It is not read, as it does not say which places are fixed, held or declined.",
                    Offer.of(
                        "To read it, with all fixed unless a column \"kind\" says otherwise, use"
                            + " %s.",
                        remedy(source, Table.PLACEMENTS)),
                    orIgnore)));
      } else if (RoomColumns.isCalledSo(source) || FundColumns.isCalledSo(source)) {
        notes.warn(
            "unused",
            about(
                source,
                Remark.of(
                    RoomColumns.isCalledSo(source)
                        ? "It is not read, as it does not say which projects each room can serve."
                            + " Give it the columns room, seats and projects."
                        : "It is not read, so nothing is paid from it. Give it the columns fund and"
                            + " budget.",
                    orIgnore)));
      } else {
        notes.warn(
            "unused",
            about(
                source,
                Remark.of(
                    "It is not read, as it seems to be none of applicants, projects, rankings,"
                        + " supervisors, limits and placements.",
                    Offer.of("To read it, use %s.", remedy(source)),
                    orIgnore)));
      }
    }
  }

  public @Nullable Table tableIn(Source source) {
    return Arrays.stream(Table.values())
        .filter(
            table ->
                source.equals(found.get(table))
                    || (table == Table.APPLICANTS && source.equals(classList)))
        .findFirst()
        .orElse(null);
  }

  public String reason(Source source) {
    return reasons.getOrDefault(source, "");
  }

  private static Remedy remedy(Source source, Object... role) {
    return Setting.TABLE.to(role).of(null, source.place);
  }

  static Problem about(Source source, CharSequence message) {
    return new Problem(source.place, 0, "", Remark.of(message));
  }
}
