package dev.cutoff.files.write;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.funding.Fractions;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Basis;
import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Group;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.outcome.Load;
import dev.cutoff.core.outcome.MissedFloor;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.Spending;
import dev.cutoff.core.outcome.Standing;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.outcome.Verdicts;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The tables of an outcome. */
final class OutcomeListings {
  static final List<String> LOADS =
      List.of("supervisor", "students", "projects", "target", "at_least");
  static final List<String> FLOORS =
      List.of("limit", "supervisor", "minimum", "reached", "short", "reason");

  static final List<String> GROUPS =
      List.of("column", "value", "applicants", "placed", "first_choice", "mean_choice");

  private OutcomeListings() {}

  static Listing assignments(Outcome outcome) {
    return assignments(outcome, List.of(), applicant -> List.of());
  }

  /** The assignments with names, emails and titles, ready for a mail merge. */
  static Listing namedAssignments(Outcome outcome) {
    Market market = outcome.market();
    return assignments(
        outcome,
        List.of("name", "email", "title"),
        applicant -> {
          Person person = market.applicants().get(applicant);
          int project = outcome.matching().projectOf(applicant);
          return List.of(
              person.name(),
              person.email(),
              project == Market.NONE ? "" : market.constraints().projects().get(project).title());
        });
  }

  /** The details stand where released workbooks have them, so newer columns come after. */
  private static Listing assignments(
      Outcome outcome, List<String> detailHeadings, IntFunction<List<String>> details) {
    Allocation allocation = outcome.allocation();
    List<String> headings = new ArrayList<>(List.of("applicant", "project", "choice", "status"));
    headings.addAll(detailHeadings);
    Collections.addAll(headings, "stated_choice", "basis");
    Map<Basis, String> bases = new EnumMap<>(Basis.class);
    EnumSet.complementOf(EnumSet.of(Basis.NONE))
        .forEach(basis -> bases.put(basis, Words.lower(basis)));
    return Listing.of(
        "assignments",
        headings,
        Set.of("choice", "stated_choice"),
        outcome.market().applicantCount(),
        applicant -> {
          Placement placement = Placement.of(allocation, applicant);
          String[] row = new String[headings.size()];
          int column = 0;
          row[column++] = placement.applicant();
          row[column++] = placement.project();
          row[column++] = choice(placement.choice());
          Lapse lapse = outcome.lapse(applicant);
          row[column++] = lapse == null ? placement.status().words() : lapse.words();
          for (String detail : details.apply(applicant)) {
            row[column++] = detail;
          }
          row[column++] = choice(placement.statedChoice());
          row[column] = bases.getOrDefault(placement.basis(), "");
          return row;
        });
  }

  private static String choice(int choice) {
    return choice == 0 ? "" : Integer.toString(choice);
  }

  static Listing summary(Outcome outcome) {
    List<String> lines =
        Stream.of(
                outcome.warnings().stream().map(warning -> "Warning: " + warning).toList(),
                Verdicts.summary(outcome),
                outcome.advice(),
                List.of(Verdicts.caveat(outcome)),
                outcome.notices())
            .flatMap(List::stream)
            .toList();
    return Listing.of(
        "summary",
        List.of("Summary"),
        Set.of(),
        lines.size(),
        line -> new String[] {lines.get(line)});
  }

  static Listing spending(Outcome outcome) {
    List<Spending> all = Spending.of(outcome);
    List<SupervisorSpec> supervisors = outcome.market().constraints().supervisors();
    int width = MarketListings.hasUnits(supervisors) ? 5 : 4;
    return Listing.of(
        "supervisors",
        List.of("supervisor", "budget", "spent", "target", "unit").subList(0, width),
        Set.of("budget", "spent", "target"),
        all.size(),
        index -> {
          Spending spending = all.get(index);
          return Arrays.copyOf(
              new String[] {
                spending.supervisor(),
                spending.budget().toPlainString(),
                spending.spent().toPlainString(),
                spending.target().toPlainString(),
                MarketListings.unit(supervisors.get(index))
              },
              width);
        });
  }

  static Listing cutoffs(Standings standings) {
    int width = standings.market().constraints().toSpec().rooms().isEmpty() ? 7 : 8;
    return Listing.of(
        "cutoffs",
        List.of(
                "project",
                "capacity",
                "filled",
                "cutoff",
                "waiting",
                "stopped_by",
                "reason",
                "rooms")
            .subList(0, width),
        Set.of("capacity", "filled", "cutoff", "waiting"),
        standings.byProject().size(),
        project -> {
          Standing standing = standings.byProject().get(project);
          return Arrays.copyOf(
              new String[] {
                standing.project(),
                Integer.toString(standing.capacity()),
                Integer.toString(standing.filled()),
                Integer.toString(standing.cutoff()),
                Integer.toString(standing.waiting()),
                Words.lower(standing.obstacle().kind()),
                standings.reason(project),
                String.join(";", standings.rooms(project))
              },
              width);
        });
  }

  /** The tables that only some rules call for. */
  static List<Listing> ofRules(Outcome outcome) {
    List<Listing> tables = new ArrayList<>();
    if (Load.matter(outcome)) {
      List<Load> loads = Load.of(outcome.allocation());
      tables.add(
          Listing.of(
              "loads",
              LOADS,
              Set.copyOf(LOADS.subList(1, LOADS.size())),
              loads.size(),
              index -> {
                Load load = loads.get(index);
                SupervisorSpec one = load.supervisor();
                return new String[] {
                  one.id(),
                  Integer.toString(load.students()),
                  Integer.toString(load.projects()),
                  one.target() == null ? "" : Decimals.plain(one.target()),
                  choice(one.atLeast())
                };
              }));
    }
    List<MissedFloor> missed = MissedFloor.of(outcome.allocation());
    if (!missed.isEmpty()) {
      tables.add(
          Listing.of(
              "floors",
              FLOORS,
              Set.of("minimum", "reached", "short"),
              missed.size(),
              index -> {
                MissedFloor floor = missed.get(index);
                return new String[] {
                  floor.limit(),
                  floor.supervisor(),
                  floor.minimum().toPlainString(),
                  floor.reached().toPlainString(),
                  Decimals.plain(floor.minimum().subtract(floor.reached())),
                  floor.text()
                };
              }));
    }
    List<Group> groups = outcome.groups();
    if (!groups.isEmpty()) {
      tables.add(
          Listing.of(
              "groups",
              GROUPS,
              Set.copyOf(GROUPS.subList(2, GROUPS.size())),
              groups.size(),
              index -> {
                Group group = groups.get(index);
                return new String[] {
                  group.column(),
                  group.value(),
                  Integer.toString(group.applicants()),
                  Integer.toString(group.placed()),
                  Integer.toString(group.firstChoices()),
                  group.meanChoice()
                };
              }));
    }
    outcome.topUps().map(MoneyListings::topUps).ifPresent(tables::add);
    return tables;
  }

  static Listing funding(Outcome outcome) {
    Constraints constraints = outcome.market().constraints();
    int[] lapsed = outcome.lapsed();
    int[] lapsedAt = new int[constraints.projectCount()];
    Arrays.stream(lapsed).forEach(applicant -> lapsedAt[outcome.matching().projectOf(applicant)]++);
    int width = lapsed.length == 0 ? 6 : 7;
    return Listing.of(
        "funding",
        List.of(
                "supervisor",
                "project",
                "amount",
                "exact",
                "target",
                "exact_target",
                "lapsed_places")
            .subList(0, width),
        Set.of("amount", "target", "lapsed_places"),
        outcome.payments().size(),
        index -> {
          Payment payment = outcome.payments().get(index);
          return Arrays.copyOf(
              new String[] {
                constraints.supervisorId(payment.supervisor()),
                constraints.projectId(payment.project()),
                constraints.shown(payment.amount()).toPlainString(),
                Fractions.format(payment.exact()),
                constraints.shown(payment.roundedTarget()).toPlainString(),
                Fractions.format(payment.target()),
                Integer.toString(lapsedAt[payment.project()])
              },
              width);
        });
  }

  /**
   * In an itemised market a last column has the top-up in words, since it may have several parts.
   */
  static Listing bottlenecks(List<Bottleneck> bottlenecks, boolean itemised) {
    int width = itemised ? 8 : 7;
    return Listing.of(
        "bottlenecks",
        List.of(
                "top_up",
                "top_up_for",
                "project",
                "projects_held_back",
                "waiting",
                "supervisor_count",
                "supervisors",
                "parts")
            .subList(0, width),
        Set.of("top_up", "projects_held_back", "waiting", "supervisor_count"),
        bottlenecks.size(),
        index -> {
          Bottleneck bottleneck = bottlenecks.get(index);
          Obstacle shortage = bottleneck.shortage();
          return Arrays.copyOf(
              new String[] {
                shortage.shortfall().toPlainString(),
                String.join(";", bottleneck.topUpFor()),
                bottleneck.project(),
                Integer.toString(bottleneck.projects()),
                Integer.toString(bottleneck.waiting()),
                Integer.toString(shortage.supervisors().size()),
                String.join(";", shortage.namedSupervisors()),
                itemised ? shortage.describeRelief(id -> id) : ""
              },
              width);
        });
  }
}
