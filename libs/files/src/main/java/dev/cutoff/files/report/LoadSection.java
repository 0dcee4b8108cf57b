package dev.cutoff.files.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.core.outcome.Load;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.SupervisorSpec;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How many students each supervisor has, as a chart, beside any target and least load. */
final class LoadSection {
  private LoadSection() {}

  static DomContent of(Outcome outcome, Labels labels) {
    if (!Load.matter(outcome)) {
      return each();
    }
    List<Load> loads = Load.of(outcome.allocation());
    double longest =
        loads.stream()
            .mapToDouble(load -> Math.max(load.students(), tick(load, 0)))
            .max()
            .orElse(0);
    SortedMap<Integer, Long> spread =
        loads.stream().collect(groupingBy(Load::students, TreeMap::new, counting()));
    long commonest = Collections.max(spread.values());
    return Layout.part(
        "Loads",
        p(
            "A shared project counts for each of its supervisors. The tick is a supervisor's"
                + " target, or else the least that they should have."),
        Markup.dataTable(
            "How many supervisors have each load",
            List.of(
                Markup.Column.text("Load"),
                Markup.Column.number("Supervisors"),
                Markup.Column.text("Chart")),
            spread.entrySet().stream()
                .map(
                    row ->
                        List.<Object>of(
                            Labels.count(row.getKey(), "student"),
                            Markup.grouped(row.getValue().intValue()),
                            Markup.bar(row.getValue().doubleValue(), (double) commonest)))),
        Layout.longTable(
            "Supervisors and their loads",
            "loads.csv",
            List.of(
                Markup.Column.text("Supervisor"),
                Markup.Column.number("Students"),
                Markup.Column.text("Load"),
                Markup.Column.number("Target"),
                Markup.Column.number("At least"),
                Markup.Column.number("Projects")),
            IntStream.range(0, loads.size()),
            index -> {
              Load load = loads.get(index);
              SupervisorSpec one = load.supervisor();
              return List.of(
                  labels.supervisor(one.id()),
                  Markup.grouped(load.students()),
                  Markup.bar(load.students(), longest, tick(load, Double.NaN)),
                  one.target() == null ? "" : Decimals.plain(one.target()),
                  one.atLeast() == 0 ? "" : Markup.grouped(one.atLeast()),
                  load.projects()
                      + (one.maxProjects() == null ? "" : " of at most " + one.maxProjects()));
            }));
  }

  private static double tick(Load load, double otherwise) {
    BigDecimal target = load.supervisor().target();
    return target != null
        ? target.doubleValue()
        : load.supervisor().atLeast() > 0 ? load.supervisor().atLeast() : otherwise;
  }
}
