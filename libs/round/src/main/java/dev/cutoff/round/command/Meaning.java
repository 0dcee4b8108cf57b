package dev.cutoff.round.command;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.round.lists.Order;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.v1.Supervisor;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a field says, however it is written: {@code 1000} and {@code 1000.00} are one cost. */
final class Meaning {
  private static final Set<String> DECIMALS =
      Stream.concat(
              Stream.of("budget"),
              Columns.TABLES.stream()
                  .flatMap(columns -> columns.plain().stream())
                  .filter(Column::isDecimal)
                  .map(Column::field))
          .collect(toSet());

  /** What a supervisor can take on. */
  static final Set<FieldDescriptor> ALLOWANCE =
      Set.of(
          Masks.field(Supervisor.getDescriptor(), "budget"),
          Masks.field(Supervisor.getDescriptor(), "unit"));

  private Meaning() {}

  static boolean same(FieldDescriptor field, Message one, Message other) {
    return of(field, one).equals(of(field, other));
  }

  static boolean same(Message one, Message other) {
    return one.equals(other)
        || one.getDescriptorForType().getFields().stream()
            .allMatch(field -> same(field, one, other));
  }

  private static Object of(FieldDescriptor field, Message message) {
    if (message instanceof Supervisor supervisor
        && field.getName().equals("budget")
        && supervisor.getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT) {
      return "";
    }
    Object value = message.getField(field);
    if (value instanceof String text) {
      return DECIMALS.contains(field.getName()) ? number(text) : text.replace("\r\n", "\n").strip();
    }
    if (value instanceof SharedRanking ranking) {
      return List.of(
          Order.ofRanked(ranking.getApplicantsList()).tiers(),
          Set.copyOf(ranking.getRefusedList()));
    }
    if (!(value instanceof List<?> items)) {
      return value;
    }
    if (isWeighted(field)) {
      return Maps.transformValues(members(field, message), Meaning::weight);
    }
    if (message instanceof Applicant applicant && field.getName().equals("choices")) {
      return Order.ofChoices(applicant).tiers();
    }
    return message instanceof Ranking ranking && field.getName().equals("applicants")
        ? Order.ofRanked(ranking.getApplicantsList()).tiers()
        : Set.copyOf(items);
  }

  /** Whether it lists a project's supervisors, or a limit's projects. */
  static boolean isWeighted(FieldDescriptor field) {
    return field.getType() == FieldDescriptor.Type.MESSAGE
        && List.of(Share.getDescriptor(), LimitTerm.getDescriptor())
            .contains(field.getMessageType());
  }

  /** The items of a weighted list, by the id that each names. */
  static Map<String, Message> members(FieldDescriptor field, Message message) {
    Map<String, Message> members = new LinkedHashMap<>();
    for (Object item : (List<?>) message.getField(field)) {
      members.put(
          item instanceof Share share ? share.getSupervisor() : ((LimitTerm) item).getProject(),
          (Message) item);
    }
    return members;
  }

  static Object weight(Message member) {
    return orOne(
        member instanceof Share share ? share.getWeight() : ((LimitTerm) member).getWeight());
  }

  /** Of a weight or a cost, which is 1 if it is left out. */
  static Object orOne(String decimal) {
    return number(decimal.isEmpty() ? "1" : decimal);
  }

  private static Object number(String text) {
    BigDecimal value = Decimals.parse(text);
    return value == null ? text : value.stripTrailingZeros();
  }
}
