package dev.cutoff.wire;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.funding.Fractions;
import dev.cutoff.core.funding.JournalLine;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Lapse;
import dev.cutoff.core.outcome.Load;
import dev.cutoff.core.outcome.MissedFloor;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.Standing;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.AssignmentBasis;
import dev.cutoff.v1.AssignmentStatus;
import dev.cutoff.v1.Cutoff;
import dev.cutoff.v1.ExportOutcomeResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.ObstacleKind;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.internal.RemarkMessages;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rows of an outcome, to and from messages. */
public final class OutcomeMessages {
  private OutcomeMessages() {}

  public static Assignment encode(RunName run, Placement placement) {
    return Assignment.newBuilder()
        .setName(run.assignment(placement.applicant()))
        .setApplicant(placement.applicant())
        .setProject(placement.project())
        .setChoice(placement.choice())
        .setStatedChoice(placement.statedChoice())
        .setBasis(AssignmentBasis.valueOf("ASSIGNMENT_BASIS_" + placement.basis().name()))
        .setStatus(AssignmentStatus.valueOf("ASSIGNMENT_STATUS_" + placement.status().name()))
        .build();
  }

  public static Cutoff encode(Standings standings, int project) {
    Cutoff.Builder cutoff = encode(standings.byProject().get(project)).toBuilder();
    cutoff.getObstacleBuilder().setDescription(standings.reason(project));
    return cutoff
        .addAllRooms(standings.rooms(project))
        .setPreferring((int) standings.preferring(project).count())
        .build();
  }

  /** For applicants whose lists have no ties. */
  public static Cutoff encode(Standing standing) {
    return Cutoff.newBuilder()
        .setProject(standing.project())
        .setCapacity(standing.capacity())
        .setFilled(standing.filled())
        .setCutoff(standing.cutoff())
        .setWaiting(standing.waiting())
        .setPreferring(standing.waiting())
        .setObstacle(encode(standing.obstacle()))
        .build();
  }

  public static dev.cutoff.v1.Obstacle encode(Obstacle obstacle) {
    return dev.cutoff.v1.Obstacle.newBuilder()
        .setKind(ObstacleKind.valueOf("OBSTACLE_KIND_" + obstacle.kind().name()))
        .setLimit(obstacle.limit())
        .addAllSupervisors(obstacle.namedSupervisors())
        .setSupervisorCount(obstacle.supervisors().size())
        .setShortfall(
            obstacle.kind() == Obstacle.Kind.BUDGET ? obstacle.shortfall().toPlainString() : "")
        .setDescription(obstacle.describe())
        .addAllTopUps(
            obstacle.relief().stream()
                .filter(topUp -> topUp.amount().signum() > 0)
                .map(
                    topUp ->
                        dev.cutoff.v1.TopUp.newBuilder()
                            .setAmount(topUp.amount().toPlainString())
                            .addAllPayers(topUp.payers())
                            .build())
                .toList())
        .setInPlaces(obstacle.inPlaces())
        .build();
  }

  public static dev.cutoff.v1.Payment encode(Constraints constraints, Payment payment) {
    return dev.cutoff.v1.Payment.newBuilder()
        .setSupervisor(constraints.supervisorId(payment.supervisor()))
        .setProject(constraints.projectId(payment.project()))
        .setAmount(payment.amount().toPlainString())
        .setExact(Fractions.format(payment.exact()))
        .setTarget(payment.roundedTarget().toPlainString())
        .setExactTarget(Fractions.format(payment.target()))
        .setInPlaces(constraints.countsPlaces())
        .build();
  }

  public static dev.cutoff.v1.Load encode(Load load) {
    return dev.cutoff.v1.Load.newBuilder()
        .setSupervisor(load.supervisor().id())
        .setStudents(load.students())
        .setProjects(load.projects())
        .setTarget(
            Optional.ofNullable(load.supervisor().target())
                .map(BigDecimal::toPlainString)
                .orElse(""))
        .setAtLeast(load.supervisor().atLeast())
        .build();
  }

  public static dev.cutoff.v1.MissedFloor encode(MissedFloor floor) {
    return dev.cutoff.v1.MissedFloor.newBuilder()
        .setLimit(floor.limit())
        .setSupervisor(floor.supervisor())
        .setMinimum(floor.minimum().toPlainString())
        .setReached(floor.reached().toPlainString())
        .setDescription(floor.text())
        .build();
  }

  /** The outcome that a whole ExportOutcome stream holds. */
  public static Outcome decode(Iterator<ExportOutcomeResponse> stream) {
    ExportOutcomeResponse first = stream.next();
    Run run = first.getRun();
    List<MarketPart> parts = new ArrayList<>();
    List<MarketPart> stated = new ArrayList<>();
    List<String> places = new ArrayList<>();
    Map<String, Lapse> lapses = new HashMap<>();
    Map<String, Integer> ranked = new HashMap<>(first.getRankedMap());

    List<dev.cutoff.v1.Payment> payments = new ArrayList<>();
    List<JournalLine> journal = new ArrayList<>();
    stream.forEachRemaining(
        message -> {
          parts.add(message.getMarket());
          if (message.hasStated()) {
            stated.add(message.getStated());
          }
          for (Assignment assignment : message.getAssignmentsList()) {
            places.add(assignment.getProject());
            if (isLapse(assignment.getLapse())) {
              lapses.put(assignment.getApplicant(), decode(assignment.getLapse()));
            }
          }

          ranked.putAll(message.getRankedMap());
          payments.addAll(message.getPaymentsList());
          message.getJournalList().forEach(line -> journal.add(MoneyMessages.decode(line)));
        });
    long seed = run.getOptions().getSeed();
    Market market = frozen(parts, seed).market();
    IdIndex projects = IdIndex.of(market.constraints().projects(), ProjectSpec::id);
    IdIndex supervisors = IdIndex.of(market.constraints().supervisors(), SupervisorSpec::id);
    return outcome(
            run,
            // Release 0.1.0 sends only the strict market.
            stated.isEmpty()
                ? StatedMarket.of(market)
                : frozen(stated, seed).stated().withRanked(ranked),
            market,
            new Matching(places.stream().mapToInt(projects::find).toArray()),
            payments.stream()
                .map(
                    payment ->
                        new Payment(
                            supervisors.find(payment.getSupervisor()),
                            projects.find(payment.getProject()),
                            new BigDecimal(payment.getAmount()),
                            BigFraction.parse(payment.getExact()),
                            BigFraction.parse(payment.getExactTarget())))
                .toList())
        .withJournal(journal)
        .since(lapses);
  }

  /** Throws {@link IllegalArgumentException} for a place that stands, and for an unknown value. */
  public static Lapse decode(dev.cutoff.v1.Lapse lapse) {
    if (!isLapse(lapse)) {
      throw new IllegalArgumentException(
          lapse + " names no lapse. Decode only that of a place that has ended.");
    }
    return Lapse.valueOf(lapse.name().substring("LAPSE_".length()));
  }

  private static boolean isLapse(dev.cutoff.v1.Lapse lapse) {
    return lapse != dev.cutoff.v1.Lapse.LAPSE_UNSPECIFIED
        && lapse != dev.cutoff.v1.Lapse.UNRECOGNIZED;
  }

  /** An exported market is in the order used, and has its rule for the unranked applied. */
  private static Frozen frozen(List<MarketPart> parts, long seed) {
    return Frozen.of(
        new MarketDecoder(MarketDecoder.joined(parts)).market(),
        new FreezeOptions(seed, FreezeOptions.Order.LISTED, FreezeOptions.Unranked.AUTO));
  }

  /** For a market that was stated without ties. */
  public static Outcome outcome(Run run, Market market, Matching matching, List<Payment> payments) {
    return outcome(run, StatedMarket.of(market), market, matching, payments);
  }

  /** The outcome of a run that has succeeded. */
  public static Outcome outcome(
      Run run, StatedMarket stated, Market witness, Matching matching, List<Payment> payments) {
    return new Outcome(
        witness,
        RunMessages.decode(run.getOptions()),
        matching,
        RunMessages.decode(run.getStability()),
        RunMessages.searchOf(run),
        payments,
        RemarkMessages.decode(run.getNoticesList(), run.getRemarksList()),
        stated,
        RemarkMessages.decode(run.getAdviceList(), run.getRemarksList()),
        RemarkMessages.decode(run.getWarningsList(), run.getRemarksList()));
  }
}
