package dev.cutoff.core.market.internal;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Words;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** How a sentence calls people and projects. */
public enum Naming {
  BY_ID,
  /** By name or title where there is one, with the id beside it. */
  BY_NAME;

  public String applicant(Market market, int applicant) {
    return quoted(market.applicants().get(applicant).label(), market.applicantId(applicant));
  }

  public String project(Constraints constraints, int project) {
    return quoted(constraints.projects().get(project).label(), constraints.projectId(project));
  }

  /** From a supervisor's id to what they are called. */
  public UnaryOperator<String> supervisors(Constraints constraints) {
    Map<String, String> names = this == BY_ID ? Map.of() : supervisorNames(constraints);
    return id -> names.containsKey(id) ? names.get(id) + " (" + id + ")" : id;
  }

  /** By id, the names that say more than the id does. */
  public static Map<String, String> supervisorNames(Constraints constraints) {
    return constraints.supervisors().stream()
        .filter(supervisor -> !supervisor.label().equals(supervisor.id()))
        .collect(Collectors.toMap(SupervisorSpec::id, SupervisorSpec::name));
  }

  /** A view, since a sentence names only a few of what may be a whole pool. */
  public static List<String> each(List<String> ids, UnaryOperator<String> name) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return ids.size();
      }

      @Override
      public String get(int index) {
        return name.apply(ids.get(index));
      }
    };
  }

  private String quoted(String label, String id) {
    return this == BY_ID || label.equals(id)
        ? Words.quote(id)
        : Words.quote(label) + " (" + Words.quote(id) + ")";
  }
}
