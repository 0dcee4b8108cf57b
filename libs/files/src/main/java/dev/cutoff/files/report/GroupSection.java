package dev.cutoff.files.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.core.outcome.Group;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How groups of applicants fared. The report is passed around, so it shows no group so small that
 * it would tell of a person.
 */
final class GroupSection {
  private static final int FEWEST = 5;

  private GroupSection() {}

  static DomContent of(List<Group> groups) {
    Map<String, List<Group>> byColumn =
        groups.stream().collect(groupingBy(Group::column, LinkedHashMap::new, Collectors.toList()));
    return groups.isEmpty()
        ? each()
        : Layout.part(
            "Groups",
            p(
                "Values that fewer than "
                    + FEWEST
                    + " applicants have are pooled, with the next smallest if they are still too"
                    + " few."),
            each(byColumn.values(), GroupSection::table));
  }

  private static DomContent table(List<Group> groups) {
    List<Group> shown = new ArrayList<>(groups);
    Group pool = null;
    for (Group group :
        groups.stream().sorted(Comparator.comparingInt(Group::applicants)).toList()) {
      if (group.applicants() < FEWEST || (pool != null && pool.applicants() < FEWEST)) {
        pool = pool == null ? group : pool.plus(group);
        shown.remove(group);
      }
    }
    String column = groups.get(0).column();
    return Markup.dataTable(
        "Applicants by " + column,
        List.of(
            Markup.Column.text(column),
            Markup.Column.number("Applicants"),
            Markup.Column.number("Placed"),
            Markup.Column.text("Share placed"),
            Markup.Column.number("First choice"),
            Markup.Column.number("Mean choice")),
        Stream.concat(
            shown.stream()
                .map(group -> row(group.value().isEmpty() ? "(none given)" : group.value(), group)),
            Stream.ofNullable(pool).map(rest -> row("(other values)", rest))));
  }

  private static List<Object> row(String label, Group group) {
    return List.of(
        label,
        Markup.grouped(group.applicants()),
        Markup.grouped(group.placed())
            + " ("
            + Labels.share(group.placed(), group.applicants())
            + ")",
        Markup.bar(group.placed(), group.applicants()),
        Markup.grouped(group.firstChoices()),
        group.meanChoice());
  }
}
