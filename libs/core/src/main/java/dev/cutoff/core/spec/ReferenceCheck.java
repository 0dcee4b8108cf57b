package dev.cutoff.core.spec;

import dev.cutoff.core.collect.IdIndex;
import java.util.ArrayList;
import java.util.List;

/** Checks that entries name only entries that exist. */
final class ReferenceCheck {
  private final MarketSpec market;
  private final Suggestions suggestions = new Suggestions();
  private final List<Fault> faults = new ArrayList<>();

  ReferenceCheck(MarketSpec market) {
    this.market = market;
  }

  List<Fault> faults() {
    Known applicants =
        new Known(Table.APPLICANTS, IdIndex.of(market.applicants(), ApplicantSpec::id));
    Known projects = new Known(Table.PROJECTS, IdIndex.of(market.projects(), ProjectSpec::id));
    Known supervisors =
        new Known(Table.SUPERVISORS, IdIndex.of(market.supervisors(), SupervisorSpec::id));
    for (int entry = 0; entry < market.applicants().size(); entry++) {
      resolve(
          Table.APPLICANTS,
          entry,
          "choices",
          market.applicants().get(entry).choices().ids(),
          projects);
      resolve(
          Table.APPLICANTS,
          entry,
          "apart_from",
          market.applicants().get(entry).apartFrom(),
          applicants);
    }
    for (int entry = 0; entry < market.projects().size(); entry++) {
      ProjectSpec project = market.projects().get(entry);
      resolve(Table.PROJECTS, entry, "supervisors", ids(project.supervisors()), supervisors);
    }
    for (int entry = 0; entry < market.rankings().size(); entry++) {
      RankingSpec ranking = market.rankings().get(entry);
      resolve(Table.RANKINGS, entry, "project", ranking.project(), projects);
      resolve(Table.RANKINGS, entry, "applicants", ranking.applicants().ids(), applicants);
      resolve(Table.RANKINGS, entry, "refused", ranking.refused(), applicants);
    }
    for (int entry = 0; entry < market.limits().size(); entry++) {
      resolve(
          Table.LIMITS, entry, "projects", ids(market.limits().get(entry).projects()), projects);
    }
    for (int entry = 0; entry < market.placements().size(); entry++) {
      PlacementSpec placement = market.placements().get(entry);
      resolve(Table.PLACEMENTS, entry, "applicant", placement.applicant(), applicants);
      resolve(Table.PLACEMENTS, entry, "project", placement.project(), projects);
      resolve(Table.PLACEMENTS, entry, "declined", placement.declined(), projects);
    }
    for (int entry = 0; entry < market.funds().size(); entry++) {
      if (!market.funds().get(entry).owner().isEmpty()) {
        resolve(Table.FUNDS, entry, "owner", market.funds().get(entry).owner(), supervisors);
      }
    }
    return faults;
  }

  private void resolve(Table table, int entry, String field, String id, Known known) {
    if (known.ids().find(id) < 0) {
      faults.add(new Fault(table, entry, field, Fault.WHOLE_FIELD, unknown(id, known)));
    }
  }

  private static List<String> ids(List<Weighted> members) {
    return members.isEmpty() ? List.of() : members.stream().map(Weighted::id).toList();
  }

  private void resolve(Table table, int entry, String field, List<String> ids, Known known) {
    for (int item = 0; item < ids.size(); item++) {
      if (known.ids().find(ids.get(item)) < 0) {
        faults.add(new Fault(table, entry, field, item, unknown(ids.get(item), known)));
      }
    }
  }

  private String unknown(String id, Known known) {
    return "There is no "
        + known.table().singular()
        + " "
        + Words.quote(id)
        + ". "
        + suggestions.fix(
            id,
            known.ids().ids(),
            "Add it to the " + known.table().plural() + ", or remove it here.");
  }

  private record Known(Table table, IdIndex ids) {}
}
