package dev.cutoff.wire;

import com.google.common.base.Strings;
import com.google.common.collect.Sets;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How two versions of one entry differ in meaning, in a coordinator's words. */
final class Differences {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_SHOWN = 80;

  private final List<String> details = new ArrayList<>();

  List<String> details() {
    return details;
  }

  void applicant(ApplicantSpec before, ApplicantSpec after) {
    plain(Columns.APPLICANTS, before, after);
    ranked("choices", before.choices(), after.choices());
    members("apart from", before.apartFrom(), after.apartFrom(), "nobody");
    attributes(before.attributes(), after.attributes());
  }

  void project(ProjectSpec before, ProjectSpec after) {
    plain(Columns.PROJECTS, before, after);
    members("supervisors", weighted(before.supervisors()), weighted(after.supervisors()), "none");
    members("open to", before.openTo(), after.openTo(), "all");
    attributes(before.attributes(), after.attributes());
  }

  void supervisor(SupervisorSpec before, SupervisorSpec after) {
    plain(Columns.SUPERVISORS, before, after);
    value("budget", budget(before), budget(after));
  }

  void ranking(RankingSpec before, RankingSpec after) {
    ranked("ranking", before.applicants(), after.applicants());
    members("says no to", before.refused(), after.refused(), "nobody");
  }

  void limit(LimitSpec before, LimitSpec after) {
    plain(Columns.LIMITS, before, after);
    members("projects", weighted(before.projects()), weighted(after.projects()), "none");
    text("which projects", before.projectSelector(), after.projectSelector());
  }

  void fund(FundSpec before, FundSpec after) {
    plain(Columns.FUNDS, before, after);
    value("owner", before.owner(), after.owner());
  }

  void room(RoomSpec before, RoomSpec after) {
    plain(Columns.ROOMS, before, after);
  }

  private void attributes(Map<String, String> before, Map<String, String> after) {
    new TreeSet<>(Sets.union(before.keySet(), after.keySet()))
        .forEach(
            heading ->
                text(heading, before.getOrDefault(heading, ""), after.getOrDefault(heading, "")));
  }

  void placement(PlacementSpec before, PlacementSpec after) {
    value("project", before.project(), after.project());
    value("kind", Words.lower(before.kind()), Words.lower(after.kind()));
    members("declined before", before.declined(), after.declined(), "none");
  }

  private <T> void plain(Columns<T> columns, T before, T after) {
    for (Column<T> column : columns.plain()) {
      String was = column.orDefault(before);
      String now = column.orDefault(after);
      String field = column.label().toLowerCase(Locale.ROOT);
      if (column.isNumber()) {
        value(field, number(Decimals.parse(was)), number(Decimals.parse(now)));
      } else {
        text(field, was, now);
      }
    }
  }

  void value(String field, Object before, Object after) {
    if (!before.equals(after)) {
      add(field, before.toString(), after.toString());
    }
  }

  private void text(String field, String before, String after) {
    if (!before.equals(after)) {
      // Long texts are shown from near where they part.
      int same = Strings.commonPrefix(before, after).length();
      int from = same < LONGEST_SHOWN ? 0 : before.offsetByCodePoints(same, -LONGEST_SHOWN / 4);
      add(field, quoted(before, from), quoted(after, from));
    }
  }

  private void ranked(String field, RankedList before, RankedList after) {
    if (before.isStrict() && after.isStrict() && before.ids().equals(after.ids())) {
      return;
    }
    List<Set<String>> was = before.tiers();
    List<Set<String>> now = after.tiers();
    int same = 0;
    while (same < Math.min(was.size(), now.size()) && was.get(same).equals(now.get(same))) {
      same++;
    }
    if (!was.equals(now)) {
      int from = same < MOST_LISTED ? 0 : same - 1;
      add(field, tiers(was, from), tiers(now, from));
    }
  }

  private void members(String field, List<String> before, List<String> after, String none) {
    if (!Set.copyOf(before).equals(Set.copyOf(after))) {
      add(
          field,
          before.isEmpty() ? none : joined(before, ", "),
          after.isEmpty() ? none : joined(after, ", "));
    }
  }

  private void add(String field, String before, String after) {
    details.add(field + ": " + before + " to " + after);
  }

  private static String quoted(String text, int from) {
    return text.isEmpty() ? "none" : Words.quote((from > 0 ? "..." : "") + text.substring(from));
  }

  private static String tiers(List<Set<String>> tiers, int from) {
    return tiers.isEmpty()
        ? "none"
        : (from > 0 ? "..., " : "")
            + joined(
                tiers.stream().skip(from).map(tier -> joined(List.copyOf(tier), " = ")).toList(),
                ", ");
  }

  private static String joined(List<String> items, String joint) {
    return items.size() <= MOST_LISTED
        ? String.join(joint, items)
        : String.join(joint, items.subList(0, MOST_LISTED))
            + " and "
            + (items.size() - MOST_LISTED)
            + " more";
  }

  private static List<String> weighted(List<Weighted> members) {
    return members.stream()
        .map(
            member ->
                member.id()
                    + (member.weight().compareTo(BigDecimal.ONE) == 0
                        ? ""
                        : " (weight " + number(member.weight()) + ")"))
        .toList();
  }

  private static String budget(SupervisorSpec supervisor) {
    return switch (supervisor.unit()) {
      case MONEY -> number(supervisor.budget());
      case PLACES -> Words.count(supervisor.budget().longValue(), "student");
      case NO_LIMIT -> "no limit";
    };
  }

  private static String number(@Nullable BigDecimal value) {
    return value == null ? "none" : Decimals.plain(value);
  }
}
