package dev.cutoff.wire;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.protobuf.MessageLite;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Room;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.internal.ColumnFields;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a market's entries as messages. */
public final class MarketEncoder {
  /** With the longest ids, this many still fit one gRPC message. */
  private static final int RANKED_PER_MESSAGE = 2_000;

  private MarketEncoder() {}

  /** Hands on a market of any size, as parts that each fit a gRPC message. */
  public static void inParts(MarketSpec market, Consumer<MarketPart> send) {
    Map<String, SupervisorRanking> rankings =
        Maps.uniqueIndex(market.supervisorRankings(), SupervisorRanking::supervisor);
    inParts(
        market.applicants().stream().map(MarketEncoder::encode),
        market.projects().stream().map(MarketEncoder::encode),
        market.rankings().stream().map(MarketEncoder::encode),
        Budgets.withStandIns(market).stream()
            .map(supervisor -> encode(supervisor, rankings.get(supervisor.id()))),
        market.limits().stream().map(MarketEncoder::encode),
        market.placements().stream().map(MarketEncoder::encode),
        market.rooms().stream().map(MarketEncoder::encode),
        market.funds().stream().map(MarketEncoder::encode),
        send);
  }

  /** Splits a market of any size into parts that each fit a gRPC message. */
  public static void inParts(MarketPart market, Consumer<MarketPart> send) {
    inParts(
        market.getApplicantsList().stream(),
        market.getProjectsList().stream(),
        market.getRankingsList().stream(),
        market.getSupervisorsList().stream(),
        market.getLimitsList().stream(),
        market.getPlacementsList().stream(),
        market.getRoomsList().stream(),
        market.getFundsList().stream(),
        send);
  }

  private static void inParts(
      Stream<Applicant> applicants,
      Stream<Project> projects,
      Stream<Ranking> rankings,
      Stream<Supervisor> supervisors,
      Stream<Limit> limits,
      Stream<Placement> placements,
      Stream<Room> rooms,
      Stream<Fund> funds,
      Consumer<MarketPart> send) {
    inBatches(
        supervisors.flatMap(MarketEncoder::pieces), MarketPart.Builder::addAllSupervisors, send);
    inBatches(projects, MarketPart.Builder::addAllProjects, send);
    inBatches(limits, MarketPart.Builder::addAllLimits, send);
    inBatches(rooms, MarketPart.Builder::addAllRooms, send);
    inBatches(funds, MarketPart.Builder::addAllFunds, send);
    inBatches(applicants, MarketPart.Builder::addAllApplicants, send);
    inBatches(rankings.flatMap(MarketEncoder::pieces), MarketPart.Builder::addAllRankings, send);
    inBatches(placements, MarketPart.Builder::addAllPlacements, send);
  }

  private static <T extends MessageLite> void inBatches(
      Stream<T> entries,
      BiFunction<MarketPart.Builder, List<T>, MarketPart.Builder> add,
      Consumer<MarketPart> send) {
    Protos.inBatches(
        entries, batch -> send.accept(add.apply(MarketPart.newBuilder(), batch).build()));
  }

  /** A market in one message, whatever its size. */
  public static MarketPart whole(MarketSpec market) {
    List<MarketPart> parts = new ArrayList<>();
    inParts(market, parts::add);
    return MarketDecoder.joined(parts);
  }

  private static Stream<Supervisor> pieces(Supervisor supervisor) {
    SharedRanking ranking = supervisor.getRanking();
    if (ranking.getApplicantsCount() + ranking.getRefusedCount() <= RANKED_PER_MESSAGE) {
      return Stream.of(supervisor);
    }
    return Stream.concat(
        Stream.of(supervisor.toBuilder().setRanking(SharedRanking.getDefaultInstance()).build()),
        pieces(
                Ranking.newBuilder()
                    .addAllApplicants(ranking.getApplicantsList())
                    .addAllRefused(ranking.getRefusedList())
                    .build())
            .map(piece -> sequel(supervisor.getId(), shared(piece))));
  }

  /** The entry in which a supervisor's long ranking goes on. */
  static Supervisor sequel(String id, SharedRanking more) {
    return Supervisor.newBuilder().setId(id).setRanking(more).build();
  }

  private static SharedRanking shared(Ranking ranking) {
    return SharedRanking.newBuilder()
        .addAllApplicants(ranking.getApplicantsList())
        .addAllRefused(ranking.getRefusedList())
        .build();
  }

  private static Stream<Ranking> pieces(Ranking ranking) {
    if (ranking.getApplicantsCount() + ranking.getRefusedCount() <= RANKED_PER_MESSAGE) {
      return Stream.of(ranking);
    }
    Ranking bare = ranking.toBuilder().clearApplicants().clearRefused().build();
    return Stream.concat(
        Lists.partition(ranking.getApplicantsList(), RANKED_PER_MESSAGE).stream()
            .map(piece -> bare.toBuilder().addAllApplicants(piece).build()),
        Lists.partition(ranking.getRefusedList(), RANKED_PER_MESSAGE).stream()
            .map(piece -> bare.toBuilder().addAllRefused(piece).build()));
  }

  /**
   * All the constraints in one message, whatever its size. It has only what is named here, with
   * budgets as bare numbers: a feasibility service needs no more, and may know no more. Where head
   * counts do not settle the bill, every place is free.
   */
  public static ConstraintSet encode(Constraints constraints) {
    return encode(
        constraints.projects().stream()
            .map(
                one ->
                    new ProjectSpec(
                        one.id(),
                        one.title(),
                        one.capacity(),
                        constraints.isItemised() ? BigDecimal.ZERO : one.cost(),
                        one.supervisors())),
        constraints.supervisors().stream().map(one -> new SupervisorSpec(one.id(), one.budget())),
        withOwnIds(constraints.limits()));
  }

  /** A limit that holds for each project or supervisor has parts that share its id. */
  private static Stream<LimitSpec> withOwnIds(List<LimitSpec> limits) {
    Set<String> taken =
        limits.stream()
            .map(one -> Ids.key(one.id()))
            .collect(Collectors.toCollection(HashSet::new));
    Set<String> sent = new HashSet<>();
    List<LimitSpec> named = new ArrayList<>();
    int part = 0;
    for (LimitSpec limit : limits) {
      String id = limit.id();
      if (!sent.add(id)) {
        do {
          id = "part-" + ++part;
        } while (!taken.add(Ids.key(id)));
      }
      named.add(new LimitSpec(id, limit.maximum(), limit.projects()));
    }
    return named.stream();
  }

  private static ConstraintSet encode(
      Stream<ProjectSpec> projects, Stream<SupervisorSpec> supervisors, Stream<LimitSpec> limits) {
    ConstraintSet.Builder message = ConstraintSet.newBuilder();
    projects.forEach(one -> message.addProjects(encode(one)));
    supervisors.forEach(one -> message.addSupervisors(encode(one)));
    limits.forEach(one -> message.addLimits(encode(one)));
    return message.build();
  }

  /** As a result stores them: as stated, but without prose, which the round has. */
  static ConstraintSet withUnits(Constraints constraints) {
    return encode(
        constraints.projects().stream().map(Columns.PROJECTS::withoutProse),
        constraints.supervisors().stream().map(Columns.SUPERVISORS::withoutProse),
        constraints.toSpec().limits().stream());
  }

  private static Room encode(RoomSpec room) {
    return ColumnFields.filled(Room.newBuilder(), Columns.ROOMS, room).setId(room.id()).build();
  }

  private static Fund encode(FundSpec fund) {
    return ColumnFields.filled(Fund.newBuilder(), Columns.FUNDS, fund)
        .setId(fund.id())
        .setOwner(fund.owner())
        .build();
  }

  private static Applicant encode(ApplicantSpec applicant) {
    Applicant.Builder message =
        ColumnFields.filled(Applicant.newBuilder(), Columns.APPLICANTS, applicant)
            .setId(applicant.id());
    message.addAllApartFrom(applicant.apartFrom());
    inOrder(applicant.attributes(), message::putAttributes);
    RankedList choices = applicant.choices();
    for (int index = 0; index < choices.size(); index++) {
      message.addChoices(
          Choice.newBuilder().setProject(choices.ids().get(index)).setRank(rank(choices, index)));
    }
    return message.build();
  }

  private static Project encode(ProjectSpec project) {
    Project.Builder message =
        ColumnFields.filled(Project.newBuilder(), Columns.PROJECTS, project)
            .setId(project.id())
            .addAllOpenTo(project.openTo());
    inOrder(project.attributes(), message::putAttributes);
    project
        .supervisors()
        .forEach(
            member ->
                message.addSupervisors(
                    Share.newBuilder().setSupervisor(member.id()).setWeight(weight(member))));
    return message.build();
  }

  private static Ranking encode(RankingSpec ranking) {
    Ranking.Builder message =
        Ranking.newBuilder().setProject(ranking.project()).addAllRefused(ranking.refused());
    RankedList applicants = ranking.applicants();
    for (int index = 0; index < applicants.size(); index++) {
      message.addApplicants(
          RankedApplicant.newBuilder()
              .setApplicant(applicants.ids().get(index))
              .setRank(rank(applicants, index)));
    }
    return message.build();
  }

  private static Placement encode(PlacementSpec placement) {
    return Placement.newBuilder()
        .setApplicant(placement.applicant())
        .setProject(placement.project())
        .setKind(PlacementKind.valueOf("PLACEMENT_KIND_" + placement.kind().name()))
        .addAllDeclined(placement.declined())
        .build();
  }

  private static Supervisor encode(SupervisorSpec supervisor, @Nullable SupervisorRanking ranking) {
    return ranking == null
        ? encode(supervisor)
        : encode(supervisor).toBuilder().setRanking(shared(encode(ranking.at("")))).build();
  }

  private static Supervisor encode(SupervisorSpec supervisor) {
    return ColumnFields.filled(Supervisor.newBuilder(), Columns.SUPERVISORS, supervisor)
        .setId(supervisor.id())
        .setBudget(supervisor.budget().toPlainString())
        .setUnit(
            switch (supervisor.unit()) {
              case MONEY -> BudgetUnit.BUDGET_UNIT_UNSPECIFIED;
              case PLACES -> BudgetUnit.BUDGET_UNIT_PLACES;
              case NO_LIMIT -> BudgetUnit.BUDGET_UNIT_NO_LIMIT;
            })
        .build();
  }

  private static Limit encode(LimitSpec limit) {
    Limit.Builder message =
        ColumnFields.filled(Limit.newBuilder(), Columns.LIMITS, limit)
            .setId(limit.id())
            .setProjectSelector(limit.projectSelector());
    limit
        .projects()
        .forEach(
            member ->
                message.addProjects(
                    LimitTerm.newBuilder().setProject(member.id()).setWeight(weight(member))));
    return message.build();
  }

  /** The same market always gives the same bytes. */
  private static void inOrder(Map<String, String> attributes, BiConsumer<String, String> put) {
    if (!attributes.isEmpty()) {
      new TreeMap<>(attributes).forEach(put);
    }
  }

  /** Ranks are sent from 1 up, since 0 stands for the position. */
  private static int rank(RankedList list, int index) {
    if (list.rank(index) < 1) {
      throw new IllegalArgumentException(
          "The rank " + list.rank(index) + " cannot be sent; count ranks from 1");
    }
    return list.isStrict() ? 0 : list.rank(index);
  }

  private static String weight(Weighted member) {
    return member.weight().compareTo(BigDecimal.ONE) == 0 ? "" : member.weight().toPlainString();
  }
}
