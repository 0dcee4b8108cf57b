package dev.cutoff.core.spec;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.core.spec.internal.Selector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks each entry's own values. */
final class EntryCheck {
  private static final int MAX_ID_LENGTH = 256;

  private static final int SHORT_LIST = 12;

  // These keep every sum over people within a long.
  private static final BigDecimal MOST_PEOPLE = BigDecimal.valueOf(1_000_000);
  private static final int PLACES_OF_PEOPLE = 4;

  private final List<Fault> faults = new ArrayList<>();
  private final Set<String> headingsSeen = new HashSet<>();
  private Table table = Table.APPLICANTS;
  private int entry;

  List<Fault> faults(MarketSpec market) {
    each(Columns.APPLICANTS, market.applicants(), ApplicantSpec::id, this::applicant);
    each(Columns.PROJECTS, market.projects(), ProjectSpec::id, this::project);
    each(Columns.RANKINGS, market.rankings(), RankingSpec::project, this::ranking);
    each(Columns.SUPERVISORS, market.supervisors(), SupervisorSpec::id, this::supervisor);
    each(Columns.LIMITS, market.limits(), LimitSpec::id, this::limit);
    each(Columns.ROOMS, market.rooms(), RoomSpec::id, room -> {});
    each(Columns.FUNDS, market.funds(), FundSpec::id, fund -> {});
    placements(market.placements());
    return faults;
  }

  private <T> void each(
      Columns<T> columns, List<T> entries, Function<T, String> idOf, Consumer<T> check) {
    table = columns.table();
    IdIndex keys = IdIndex.of(entries, idOf.andThen(Ids::key));
    for (entry = 0; entry < entries.size(); entry++) {
      id(idOf.apply(entries.get(entry)), keys.find(keys.id(entry)) != entry);
      for (Column<T> column : columns.plain()) {
        value(column, column.of(entries.get(entry)));
        Optional<String> message = column.fault(entries.get(entry));
        if (message.isPresent()) {
          fault(column.field(), message.get());
        }
      }
      check.accept(entries.get(entry));
    }
  }

  private void id(String id, boolean repeated) {
    String field = table == Table.RANKINGS ? "project" : "id";
    if (id.isBlank()) {
      fault(field, "The " + table.singular() + " has no id. Give it one.");
    } else if (id.length() > MAX_ID_LENGTH) {
      fault(
          field,
          "The id "
              + Words.quote(id)
              + " is too long. Use at most "
              + MAX_ID_LENGTH
              + " characters.");
    } else if (hasControlCharacter(id) || id.strip().length() != id.length()) {
      fault(
          field,
          "The id "
              + Words.quote(id)
              + " has a line break, a control character or a space at one end. Remove it.");
    } else if (repeated) {
      fault(
          field,
          "The "
              + table.singular()
              + " "
              + Words.quote(id)
              + " appears twice, apart from case and spacing. Remove one, or give each its own"
              + " id.");
    }
  }

  private static boolean hasControlCharacter(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (Character.isISOControl(text.charAt(index))) {
        return true;
      }
    }
    return false;
  }

  private void applicant(ApplicantSpec applicant) {

    noRepeats("choices", applicant.choices().ids());
    noRepeats("apart_from", applicant.apartFrom());
    if (applicant.apartFrom().contains(applicant.id())) {
      fault(
          "apart_from",
          applicant.apartFrom().indexOf(applicant.id()),
          Words.quote(applicant.id()) + " cannot be kept apart from themselves. Remove it.");
    }
    attributes(Attributes.OF_APPLICANTS, applicant.attributes());
  }

  private void attributes(Attributes<?> of, Map<String, String> attributes) {
    attributes.forEach(
        (heading, value) -> {
          length("attributes", value, Texts.LONGEST);
          if (headingsSeen.add(table + heading)
              && (heading.isBlank() || heading.length() > Texts.LONGEST || of.isTaken(heading))) {
            fault(
                "attributes",
                Words.quote(heading)
                    + " cannot head a further column. Use a heading that the "
                    + table.plural()
                    + " do not have already.");
          }
        });
    if (attributes.size() > 1
        && attributes.keySet().stream().map(Ids::key).distinct().count() < attributes.size()) {
      fault(
          "attributes",
          "Two of "
              + Words.quoted(attributes.keySet().stream().sorted())
              + " differ only in case or spacing. Keep one.");
    }
  }

  private void project(ProjectSpec project) {

    for (int item = 0; item < project.openTo().size(); item++) {
      length("open_to", project.openTo().get(item), Texts.LONGEST);
      if (project.openTo().get(item).isBlank()) {
        fault(
            "open_to",
            item,
            "A programme has no name. Remove it; with none, the project is open to all.");
      }
    }

    weights("supervisors", project.supervisors());
    attributes(Attributes.OF_PROJECTS, project.attributes());
  }

  private void ranking(RankingSpec ranking) {
    noRepeats("applicants", ranking.applicants().ids());
    noRepeats("refused", ranking.refused());
    Set<String> ranked =
        ranking.refused().isEmpty() ? Set.of() : Set.copyOf(ranking.applicants().ids());
    for (int item = 0; item < ranking.refused().size(); item++) {
      if (ranked.contains(ranking.refused().get(item))) {
        fault(
            "refused",
            item,
            Words.quote(ranking.refused().get(item)) + " is both ranked and refused. Remove one.");
      }
    }
  }

  private void supervisor(SupervisorSpec supervisor) {

    BigDecimal budget = supervisor.budget();
    if (supervisor.unit() == SupervisorSpec.Unit.PLACES
        && (budget.signum() < 0 || Decimals.places(budget) > 0)) {
      fault(
          "budget",
          Words.quote(budget.toString())
              + " is not a number of students. Use a whole number, 0 or more.");
    } else if (supervisor.hasLimit()) {
      amount("budget", budget);
    }
  }

  private void placements(List<PlacementSpec> placements) {
    table = Table.PLACEMENTS;
    IdIndex named = IdIndex.of(placements, PlacementSpec::applicant);
    for (entry = 0; entry < placements.size(); entry++) {
      PlacementSpec first = placements.get(named.find(placements.get(entry).applicant()));
      if (named.find(first.applicant()) != entry) {
        fault(
            "applicant",
            Words.quote(first.applicant())
                + " has two placements, at "
                + Words.quote(first.project())
                + " and at "
                + Words.quote(placements.get(entry).project())
                + ". Keep only the one that counts.");
      }
    }
  }

  private void limit(LimitSpec limit) {

    weights("projects", limit.projects());
    Selector.fault(limit.projectSelector())
        .ifPresent(message -> fault("project_selector", message));
    length("project_selector", limit.projectSelector(), Texts.LONGEST);
    require(
        limit.projects().isEmpty() || limit.projectSelector().isEmpty(),
        "project_selector",
        "The limit has both a list of projects and a test for them. Keep one.");
    if (!limit.countsHeads() || limit.minimum().signum() > 0) {
      Stream.concat(
              Stream.of(limit.maximum(), limit.minimum()),
              limit.projects().stream().map(Weighted::weight))
          .filter(
              number ->
                  inRange(number)
                      && (Decimals.places(number) > PLACES_OF_PEOPLE
                          || number.compareTo(MOST_PEOPLE) > 0))
          .findFirst()
          .ifPresent(
              number ->
                  fault(
                      number.compareTo(limit.minimum()) == 0
                          ? "minimum"
                          : number.compareTo(limit.maximum()) == 0 ? "maximum" : "projects",
                      Words.quote(number.toPlainString())
                          + " cannot be counted exactly in this kind of limit. Use at most "
                          + MOST_PEOPLE
                          + ", with "
                          + PLACES_OF_PEOPLE
                          + " decimal places."));
    }
  }

  private void value(Column<?> column, String text) {
    String field = column.field();
    if (text.isEmpty()) {
      return;
    }
    length(field, text, column.longest());
    switch (column.type()) {
      case LINE ->
          require(
              !hasControlCharacter(text),
              field,
              Words.quote(text) + " has a line break or a control character. Remove it.");
      case PROSE ->
          require(
              Texts.printable(text).equals(text),
              field,
              "The " + field + " has a control character. Remove it.");
      case LINK ->
          require(
              text.length() > column.longest() || Texts.isLink(text),
              field,
              Words.quote(text) + " is not a link. Write it like https://uni.example/reefs.");
      case WHOLE, AMOUNT -> amount(field, new BigDecimal(text));
      case SELECTOR -> Selector.fault(text).ifPresent(message -> fault(field, message));
      case TEXT, SCORE, WORD, OWN -> {}
    }
  }

  private void require(boolean holds, String field, String message) {
    if (!holds) {
      fault(field, message);
    }
  }

  private void length(String field, String value, int longest) {
    if (value.length() > longest) {
      fault(field, Words.quote(value) + " is too long. Use at most " + longest + " characters.");
    }
  }

  private void amount(String field, BigDecimal value) {
    if (value.signum() < 0) {
      fault(field, "The " + field + " " + value.toPlainString() + " is negative. Use 0 or more.");
    } else if (!inRange(value)) {
      fault(field, outOfRange(value));
    }
  }

  private void weights(String field, List<Weighted> members) {
    List<String> ids = new ArrayList<>(members.size());
    for (Weighted member : members) {
      if (member.weight().signum() <= 0) {
        fault(
            field,
            ids.size(),
            "The weight "
                + member.weight().toPlainString()
                + " of "
                + Words.quote(member.id())
                + " is not positive. Use a number above 0.");
      } else if (!inRange(member.weight())) {
        fault(field, ids.size(), outOfRange(member.weight()));
      }
      ids.add(member.id());
    }
    noRepeats(field, ids);
  }

  private static boolean inRange(BigDecimal value) {
    return Decimals.places(value) <= Decimals.MAX_PLACES
        && value.precision() - value.scale() <= Decimals.MAX_DIGITS;
  }

  private static String outOfRange(BigDecimal value) {
    return Words.quote(value.toString())
        + " has too many digits. Use at most "
        + Decimals.MAX_DIGITS
        + " before the point and "
        + Decimals.MAX_PLACES
        + " after it.";
  }

  private void noRepeats(String field, List<String> ids) {
    IdIndex index = ids.size() > SHORT_LIST ? IdIndex.of(ids, Function.identity()) : null;
    for (int item = 1; item < ids.size(); item++) {
      String id = ids.get(item);
      if (index == null ? appearsBefore(ids, item) : index.find(id) != item) {
        fault(field, item, Words.quote(id) + " is listed twice. Remove one.");
      }
    }
  }

  private static boolean appearsBefore(List<String> ids, int item) {
    String id = ids.get(item);
    for (int earlier = 0; earlier < item; earlier++) {
      if (ids.get(earlier).hashCode() == id.hashCode() && ids.get(earlier).equals(id)) {
        return true;
      }
    }
    return false;
  }

  private void fault(String field, String message) {
    fault(field, Fault.WHOLE_FIELD, message);
  }

  private void fault(String field, int item, String message) {
    faults.add(new Fault(table, entry, field, item, message));
  }
}
