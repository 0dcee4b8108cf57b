package dev.cutoff.intake.console.coordinator.rules;

import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.FundShare;
import dev.cutoff.intake.console.page.Amounts;
import dev.cutoff.intake.console.page.Frame;
import dev.cutoff.intake.console.page.SelectorRows;
import dev.cutoff.intake.console.page.Slice;
import dev.cutoff.intake.console.page.View;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitCounts;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Room;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A round's limits, rooms, funds and placements.
 *
 * @param faults why a run would now fail
 */
public record RulesPage(
    Frame frame,
    List<Limit> limits,
    List<Room> rooms,
    List<Fund> funds,
    Amounts amounts,
    UnaryOperator<String> staff,
    SelectorRows selectors,
    Slice<Row> placements,
    UnaryOperator<String> titles,
    UnaryOperator<String> names,
    List<String> faults)
    implements View {
  /** Such as "at most 2 in each of 8 projects, counting 12 of 250 applicants". */
  public String describe(Limit limit) {
    String bounds =
        Stream.of("at least " + limit.getMinimum(), "at most " + limit.getMaximum())
            .filter(bound -> !bound.endsWith(" "))
            .collect(Collectors.joining(" and "));
    String projects =
        limit.getProjectSelector().isEmpty()
            ? Words.count(limit.getProjectsCount(), "project")
            : selectors.count("projects", limit.getProjectSelector());
    return bounds
        + (limit.getCounts() == LimitCounts.LIMIT_COUNTS_PROJECTS ? " running" : "")
        + switch (limit.getPer()) {
          case LIMIT_PER_PROJECT -> " in each of ";
          case LIMIT_PER_SUPERVISOR -> " for each supervisor, over ";
          default -> " over ";
        }
        + projects
        + (limit.getApplicants().isEmpty()
            ? ""
            : ", counting " + selectors.count("applicants", limit.getApplicants()));
  }

  /** Such as "EUR 9,000, up to 50% of each place, at 8 of 8 projects, for 12 of 250 applicants". */
  public String describe(Fund fund) {
    return amounts.of(fund.getBudget())
        + FundShare.of(fund.getShare()).map(share -> ", " + share + " of each place").orElse("")
        + (fund.getOwner().isEmpty() ? "" : ", at the projects of " + staff.apply(fund.getOwner()))
        + (fund.getProjects().isEmpty()
            ? ""
            : ", at " + selectors.count("projects", fund.getProjects()))
        + ", for "
        + selectors.count("applicants", fund.getApplicants());
  }

  /** Where a placement comes from. */
  public enum Source {
    HAND("Placed by hand"),
    ANSWER("Their own answer"),
    IDLE("By hand, and not in force");

    public final String words;

    Source(String words) {
      this.words = words;
    }
  }

  /** One placement, with the revision of what it rests on. */
  public record Row(Placement placement, Source source, long revision) {}
}
