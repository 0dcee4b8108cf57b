package dev.cutoff.intake.console.supervisor;

import static java.util.stream.Collectors.joining;

import dev.cutoff.intake.console.page.Draft;
import dev.cutoff.intake.console.page.Form;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.Names;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.v1.Application;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.ChildName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Those who chose a project, to be ranked.
 *
 * @param ranker the supervisor whose one ranking this is, or empty
 * @param inGroups whether it offers strong, fine and no, and not numbers
 */
public record RankingPage(
    Frame frame,
    Project project,
    String ranker,
    Draft draft,
    Slice<Row> rows,
    RankingSheet sheet,
    boolean inGroups,
    boolean mayEdit)
    implements View {
  /** One applicant, with the rank in their box and any that a later save disagrees with. */
  public record Row(Application who, String rank, Optional<String> theirs, boolean isNew) {
    public String box() {
      return Form.nameOf("rank", who.getApplicant());
    }

    public String name() {
      return Names.or(who.getDisplayName(), who.getApplicant());
    }

    public String details() {
      return Stream.of(
              who.getScore().isEmpty() ? "" : "score " + who.getScore(),
              who.getProgramme(),
              who.getEmail())
          .filter(detail -> !detail.isEmpty())
          .collect(joining(" · "));
    }
  }

  /**
   * Once a ranking is an order, strong and fine would land in the middle of it, and are not
   * offered.
   */
  public List<Option> groups(Row row) {
    List<Option> groups =
        new ArrayList<>(
            sheet.marks().fitsGroups()
                ? Option.list(Marks.STRONG, "Strong", Marks.FINE, "Fine")
                : Option.list(Integer.toString(sheet.marks().next()), "After those ranked"));
    groups.addAll(Option.list(Marks.NO, "No", "", "Undecided"));
    if (groups.stream().noneMatch(group -> group.value().equals(row.rank()))) {
      groups.add(0, new Option(row.rank(), "Rank " + row.rank()));
    }
    return groups;
  }

  /** The query of the first page with numbers in place of groups, or the reverse. */
  public String otherWay() {
    return "?project="
        + ChildName.encode(project.getId())
        + "&show="
        + (inGroups ? "order" : "groups");
  }

  /** The query of another page, in this way and this order. */
  public String onward(int pages) {
    return "?project="
        + ChildName.encode(project.getId())
        + "&show="
        + (inGroups ? "groups" : "order")
        + "&order="
        + ChildName.encode(Names.or(frame.in().query("order"), Names.or(sheet.etag(), "0")))
        + "&page="
        + (rows.number() + pages);
  }
}
