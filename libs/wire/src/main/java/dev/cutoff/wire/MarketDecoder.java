package dev.cutoff.wire;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.ConstraintSet;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.internal.ColumnFields;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Reads a market from messages, and notes every value that is not of its type. */
public final class MarketDecoder {
  private final List<Fault> faults = new ArrayList<>();
  private final List<SupervisorRanking> sharedRankings = new ArrayList<>();
  private final MarketSpec market;
  private Table table = Table.APPLICANTS;
  private int entry;

  /** Takes a market whose rankings are {@link #joined}. */
  public MarketDecoder(MarketPart part) {
    market =
        new MarketSpec(
                each(Columns.APPLICANTS, part.getApplicantsList(), this::applicant),
                each(Columns.PROJECTS, part.getProjectsList(), this::project),
                each(Columns.RANKINGS, part.getRankingsList(), this::ranking),
                each(Columns.SUPERVISORS, part.getSupervisorsList(), this::supervisor),
                each(Columns.LIMITS, part.getLimitsList(), this::limit),
                each(Columns.PLACEMENTS, part.getPlacementsList(), this::placement),
                sharedRankings)
            .withRooms(
                each(Columns.ROOMS, part.getRoomsList(), room -> new RoomSpec(room.getId(), 0, "")))
            .withFunds(
                each(
                    Columns.FUNDS,
                    part.getFundsList(),
                    fund ->
                        new FundSpec(fund.getId(), BigDecimal.ZERO).withOwner(fund.getOwner())));
  }

  /** The constraints, as a market with no choices. */
  public static MarketDecoder of(ConstraintSet constraints) {
    return of(constraints, MarketPart.getDefaultInstance());
  }

  /** The same, with the applicants, rooms and funds that rules go by. */
  static MarketDecoder of(ConstraintSet constraints, MarketPart rules) {
    return new MarketDecoder(
        rules.toBuilder()
            .addAllProjects(constraints.getProjectsList())
            .addAllSupervisors(constraints.getSupervisorsList())
            .addAllLimits(constraints.getLimitsList())
            .addAllFunds(constraints.getFundsList())
            .addAllApplicants(constraints.getApplicantsList())
            .build());
  }

  /** The parts of a stream as one market, with the pieces of each ranking joined. */
  public static MarketPart joined(List<MarketPart> parts) {
    MarketPart.Builder whole = MarketPart.newBuilder();
    parts.forEach(whole::mergeFrom);
    Map<String, Ranking.Builder> rankings = new LinkedHashMap<>();
    for (Ranking piece : whole.getRankingsList()) {
      rankings
          .computeIfAbsent(piece.getProject(), project -> Ranking.newBuilder())
          .mergeFrom(piece);
    }
    return whole
        .setUnknownFields(UnknownFieldSet.getDefaultInstance())
        .clearSupervisors()
        .addAllSupervisors(joinedSupervisors(parts))
        .clearRankings()
        .addAllRankings(rankings.values().stream().map(Ranking.Builder::build).toList())
        .build();
  }

  private static List<Supervisor> joinedSupervisors(List<MarketPart> parts) {
    List<Supervisor.Builder> supervisors = new ArrayList<>();
    Map<String, Supervisor.Builder> rankers = new HashMap<>();
    for (Supervisor piece :
        parts.stream().flatMap(part -> part.getSupervisorsList().stream()).toList()) {
      Supervisor.Builder begun = rankers.get(piece.getId());
      if (begun != null && piece.equals(MarketEncoder.sequel(piece.getId(), piece.getRanking()))) {
        begun.mergeFrom(piece);
      } else {
        Supervisor.Builder next = piece.toBuilder();
        supervisors.add(next);
        if (piece.hasRanking()) {
          rankers.put(piece.getId(), next);
        }
      }
    }
    return supervisors.stream().map(Supervisor.Builder::build).toList();
  }

  /** The field that holds the id of a table's entries. */
  public static String idField(Table table) {
    return switch (table) {
      case RANKINGS -> "project";
      case PLACEMENTS -> "applicant";
      default -> "id";
    };
  }

  /** The market, with a harmless value in place of each faulty one. */
  public MarketSpec market() {
    return market;
  }

  /** The constraints of a market without faults. */
  public Constraints constraints() {
    return new Constraints(market);
  }

  /** The faults of the values, and those that the given check finds in the market. */
  public List<Fault> faults(Function<MarketSpec, List<Fault>> check) {
    return Stream.concat(faults.stream(), check.apply(market).stream()).toList();
  }

  private <M extends Message, S> List<S> each(
      Columns<S> columns, List<M> messages, Function<M, S> decode) {
    table = columns.table();
    List<S> specs = new ArrayList<>(messages.size());
    List<Column<S>> plain = columns.plain();
    FieldDescriptor[] fields =
        messages.isEmpty()
            ? new FieldDescriptor[0]
            : plain.stream()
                .map(column -> ColumnFields.fieldOf(messages.get(0), column))
                .toArray(FieldDescriptor[]::new);
    for (entry = 0; entry < messages.size(); entry++) {
      known(messages.get(entry), idField(table), Fault.WHOLE_FIELD);
      S spec = decode.apply(messages.get(entry));
      for (int index = 0; index < fields.length; index++) {
        Column<S> column = plain.get(index);
        String text = ColumnFields.get(messages.get(entry), column, fields[index]);
        if (column.type() == Column.Type.WORD
            && !text.isEmpty()
            && !column.words().contains(text)) {
          fault(
              column.field(),
              Fault.WHOLE_FIELD,
              "This release does not know that value. Use one from its protos, or leave it out.");
        } else if (column.isRequired() || !text.isEmpty()) {
          spec =
              column.set(
                  spec,
                  column.isDecimal()
                      ? decimal(column.field(), Fault.WHOLE_FIELD, text).toPlainString()
                      : text);
        }
      }
      specs.add(spec);
    }
    return specs;
  }

  private ApplicantSpec applicant(Applicant message) {
    ApplicantSpec applicant =
        new ApplicantSpec(
            new Person(message.getId(), "", ""),
            null,
            ranked("choices", message.getChoicesList(), Choice::getProject, Choice::getRank));
    return message.getApartFromCount() + message.getAttributesCount() == 0
        ? applicant
        : applicant
            .withApartFrom(message.getApartFromList())
            .withAttributes(message.getAttributesMap());
  }

  private ProjectSpec project(Project message) {
    return new ProjectSpec(
            message.getId(),
            "",
            0,
            null,
            weighted(
                "supervisors",
                message.getSupervisorsList(),
                Share::getSupervisor,
                Share::getWeight))
        .withRules(0, message.getOpenToList())
        .withAttributes(message.getAttributesMap());
  }

  private RankingSpec ranking(Ranking message) {
    return new RankingSpec(
        message.getProject(),
        ranked(
            "applicants",
            message.getApplicantsList(),
            RankedApplicant::getApplicant,
            RankedApplicant::getRank),
        message.getRefusedList());
  }

  private SupervisorSpec supervisor(Supervisor message) {
    if (message.hasRanking()) {
      SharedRanking ranking = message.getRanking();
      known(ranking, "ranking", Fault.WHOLE_FIELD);
      sharedRankings.add(
          new SupervisorRanking(
              message.getId(),
              ranked(
                  "ranking.applicants",
                  ranking.getApplicantsList(),
                  RankedApplicant::getApplicant,
                  RankedApplicant::getRank),
              ranking.getRefusedList()));
    }
    if (message.getUnit() == BudgetUnit.UNRECOGNIZED) {
      fault(
          "unit",
          Fault.WHOLE_FIELD,
          "The unit "
              + message.getUnitValue()
              + " is unknown. Use PLACES or NO_LIMIT, or leave it out for money.");
    }
    if (message.getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT) {
      return SupervisorSpec.withoutLimit(message.getId());
    }
    return new SupervisorSpec(
        message.getId(),
        decimal("budget", Fault.WHOLE_FIELD, message.getBudget()),
        message.getUnit() == BudgetUnit.BUDGET_UNIT_PLACES
            ? SupervisorSpec.Unit.PLACES
            : SupervisorSpec.Unit.MONEY,
        "",
        "");
  }

  private LimitSpec limit(Limit message) {
    return new LimitSpec(message.getId(), BigDecimal.ZERO, List.of())
        .withoutMaximum()
        .withProjects(
            weighted(
                "projects", message.getProjectsList(), LimitTerm::getProject, LimitTerm::getWeight),
            message.getProjectSelector());
  }

  private PlacementSpec placement(Placement message) {
    return new PlacementSpec(
            message.getApplicant(),
            message.getProject(),
            switch (message.getKind()) {
              case PLACEMENT_KIND_FIXED -> PlacementSpec.Kind.FIXED;
              case PLACEMENT_KIND_HELD -> PlacementSpec.Kind.HELD;
              case PLACEMENT_KIND_DECLINED -> PlacementSpec.Kind.DECLINED;
              case PLACEMENT_KIND_UNSPECIFIED, UNRECOGNIZED -> {
                fault(
                    "kind",
                    Fault.WHOLE_FIELD,
                    "The placement of "
                        + Words.quote(message.getApplicant())
                        + " has no known kind. Use FIXED, HELD or DECLINED.");
                yield PlacementSpec.Kind.DECLINED;
              }
            })
        .withDeclined(message.getDeclinedList());
  }

  private <T extends Message> RankedList ranked(
      String field, List<T> items, Function<T, String> idOf, ToIntFunction<T> rankOf) {
    String[] ids = new String[items.size()];
    int[] ranks = new int[ids.length];
    for (int item = 0; item < ids.length; item++) {
      known(items.get(item), field, item);
      int rank = rankOf.applyAsInt(items.get(item));
      if (rank < 0) {
        fault(
            field,
            item,
            "The rank "
                + rank
                + " is negative. Count from 1, or leave it 0 for the position in the list.");
      }
      ids[item] = idOf.apply(items.get(item));
      ranks[item] = rank <= 0 ? item + 1 : rank;
    }
    return RankedList.of(List.of(ids), ranks);
  }

  private <T extends Message> List<Weighted> weighted(
      String field, List<T> items, Function<T, String> idOf, Function<T, String> weightOf) {
    List<Weighted> members = new ArrayList<>(items.size());
    for (T item : items) {
      known(item, field, members.size());
      String weight = weightOf.apply(item);
      members.add(
          new Weighted(
              idOf.apply(item),
              weight.isEmpty() ? BigDecimal.ONE : decimal(field, members.size(), weight)));
    }
    return members;
  }

  /**
   * Such a field might be a constraint, and once stored it would take on a later release's meaning.
   */
  private void known(Message message, String field, int item) {
    if (!message.getUnknownFields().isEmpty()) {
      fault(
          field,
          item,
          "It has a field that this release does not know. Leave it out, or upgrade the"
              + " service.");
    }
  }

  private BigDecimal decimal(String field, int item, String text) {
    BigDecimal value = Decimals.parse(text);
    if (value == null) {
      fault(
          field,
          item,
          Words.quote(text)
              + " is not a decimal. Write it like 1234.50, with no currency sign and no commas.");
    }
    return value == null ? BigDecimal.ONE : value;
  }

  private void fault(String field, int item, String message) {
    faults.add(new Fault(table, entry, field, item, message));
  }
}
