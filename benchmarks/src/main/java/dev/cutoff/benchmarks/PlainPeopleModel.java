package dev.cutoff.benchmarks;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Selector;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The markets of {@link PeopleMarkets} as one would first write them for CP-SAT: a Boolean for each
 * team and project, and one aim after the other. It knows no rankings, and one supervisor for each
 * project.
 */
final class PlainPeopleModel {
  private final CpModel model = new CpModel();
  private final ListMultimap<String, Seat> seats = ArrayListMultimap.create();
  private final Map<String, BoolVar> runs = new HashMap<>();
  private final LinearExprBuilder shortfall = LinearExpr.newBuilder();
  private final LinearExprBuilder unplaced = LinearExpr.newBuilder();
  private final LinearExprBuilder squares = LinearExpr.newBuilder();
  private final LinearExprBuilder choices = LinearExpr.newBuilder();

  private record Seat(List<ApplicantSpec> team, BoolVar isTaken) {}

  /** The sum of choices and its proven bound are 0 unless all earlier aims were proven. */
  record Result(boolean proven, long choices, long bound, double seconds) {}

  private PlainPeopleModel(MarketSpec market) {
    for (List<ApplicantSpec> team :
        market.applicants().stream()
            .collect(
                Collectors.groupingBy(
                    one -> List.of(one.team(), one.team().isEmpty() ? one.id() : ""),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()) {
      addTeam(team);
    }
    market.projects().forEach(project -> addProject(market, project));
    Map<String, List<ProjectSpec>> bySupervisor =
        market.projects().stream()
            .collect(Collectors.groupingBy(project -> project.supervisors().get(0).id()));
    market
        .supervisors()
        .forEach(
            supervisor ->
                addSupervisor(supervisor, bySupervisor.getOrDefault(supervisor.id(), List.of())));
    addRooms(market);
  }

  static Result solve(MarketSpec market, Duration limit) {
    Loader.loadNativeLibraries();
    long start = System.nanoTime();
    DoubleSupplier spent = () -> (System.nanoTime() - start) / 1e9;
    PlainPeopleModel plain = new PlainPeopleModel(market);
    CpSolver solver = new CpSolver();
    CpSolverStatus status = CpSolverStatus.OPTIMAL;
    for (LinearExprBuilder aim :
        List.of(plain.shortfall, plain.unplaced, plain.squares, plain.choices)) {
      if (status != CpSolverStatus.OPTIMAL) {
        return new Result(false, 0, 0, spent.getAsDouble());
      }
      plain.model.minimize(aim);
      solver
          .getParameters()
          .setNumWorkers(1)
          .setLinearizationLevel(2)
          .setMaxTimeInSeconds(Math.max(0.01, limit.toSeconds() - spent.getAsDouble()));
      status = solver.solve(plain.model);
      plain.model.addLessOrEqual(aim, Math.round(solver.objectiveValue()));
    }
    return new Result(
        status == CpSolverStatus.OPTIMAL,
        status == CpSolverStatus.UNKNOWN ? 0 : Math.round(solver.objectiveValue()),
        Math.round(solver.bestObjectiveBound()),
        spent.getAsDouble());
  }

  private void addTeam(List<ApplicantSpec> team) {
    List<String> list = team.get(0).choices().ids();
    BoolVar[] taken = new BoolVar[list.size()];
    unplaced.add(team.size());
    for (int choice = 0; choice < taken.length; choice++) {
      taken[choice] = model.newBoolVar("");
      seats.put(list.get(choice), new Seat(team, taken[choice]));
      unplaced.addTerm(taken[choice], -team.size());
      choices.addTerm(taken[choice], (choice + 1L) * team.size());
    }
    model.addAtMostOne(taken);
  }

  private void addProject(MarketSpec market, ProjectSpec project) {
    BoolVar isRunning = model.newBoolVar("");
    runs.put(project.id(), isRunning);
    model.addLessOrEqual(
        heads(project, anyone -> true), LinearExpr.term(isRunning, project.capacity()));
    model.addGreaterOrEqual(
        heads(project, anyone -> true), LinearExpr.term(isRunning, project.minimum()));
    for (LimitSpec limit : market.limits()) {
      model.addGreaterOrEqual(
          heads(project, Selector.of(limit.applicants()).on(Attributes.OF_APPLICANTS)),
          LinearExpr.term(isRunning, limit.minimum().longValueExact()));
    }
    seats.get(project.id()).stream()
        .flatMap(seat -> seat.team.stream())
        .forEach(
            one ->
                one.apartFrom()
                    .forEach(
                        other ->
                            model.addLessOrEqual(
                                heads(
                                    project,
                                    two -> two.id().equals(one.id()) || two.id().equals(other)),
                                1)));
  }

  private void addSupervisor(SupervisorSpec supervisor, List<ProjectSpec> own) {
    int most = own.stream().mapToInt(ProjectSpec::capacity).sum();
    IntVar load =
        model.newIntVar(
            0, supervisor.hasLimit() ? Math.min(most, supervisor.budget().intValue()) : most, "");
    model.addEquality(
        load,
        LinearExpr.sum(
            own.stream()
                .map(project -> heads(project, anyone -> true))
                .toArray(LinearExpr[]::new)));
    IntVar missed = model.newIntVar(0, supervisor.atLeast(), "");
    model.addGreaterOrEqual(LinearExpr.sum(new IntVar[] {load, missed}), supervisor.atLeast());
    shortfall.add(missed);
    Optional.ofNullable(supervisor.maxProjects())
        .ifPresent(
            count ->
                model.addLessOrEqual(
                    LinearExpr.sum(
                        own.stream()
                            .map(project -> runs.get(project.id()))
                            .toArray(BoolVar[]::new)),
                    count));
    Optional.ofNullable(supervisor.target())
        .map(BigDecimal::longValueExact)
        .ifPresent(
            target -> {
              IntVar square = model.newIntVar(0, (most + target) * (most + target), "");
              LinearExpr off = LinearExpr.affine(load, 1, -target);
              model.addMultiplicationEquality(square, off, off);
              squares.add(square);
            });
  }

  private void addRooms(MarketSpec market) {
    Map<String, LinearExprBuilder> seated = new LinkedHashMap<>();
    ListMultimap<String, BoolVar> roomsOf = ArrayListMultimap.create();
    for (RoomSpec room : market.rooms()) {
      List<BoolVar> users = new ArrayList<>();
      for (String project : Selector.of(room.projects()).ids()) {
        BoolVar serves = model.newBoolVar("");
        users.add(serves);
        roomsOf.put(project, serves);
        seated
            .computeIfAbsent(project, first -> LinearExpr.newBuilder())
            .addTerm(serves, room.seats());
      }
      model.addAtMostOne(users.toArray(BoolVar[]::new));
    }
    for (ProjectSpec project : market.projects()) {
      Optional.ofNullable(seated.get(project.id()))
          .ifPresent(
              places -> {
                model.addAtMostOne(roomsOf.get(project.id()).toArray(BoolVar[]::new));
                model.addLessOrEqual(heads(project, anyone -> true), places);
              });
    }
  }

  private LinearExpr heads(ProjectSpec project, Predicate<ApplicantSpec> counts) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    seats
        .get(project.id())
        .forEach(seat -> sum.addTerm(seat.isTaken, seat.team.stream().filter(counts).count()));
    return sum.build();
  }
}
