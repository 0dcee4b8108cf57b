package dev.cutoff.core.spec;

import dev.cutoff.core.spec.internal.Programmes;
import java.util.ArrayList;
import java.util.List;

/** Refuses a programme that no applicant has, since a slip in its name would shut people out. */
final class ProgrammeCheck {
  private ProgrammeCheck() {}

  static List<Fault> faults(MarketSpec market) {
    List<Fault> faults = new ArrayList<>();
    // A round may have its projects before its class list.
    if (market.applicants().isEmpty()
        || market.projects().stream().allMatch(project -> project.openTo().isEmpty())) {
      return faults;
    }
    List<String> studied =
        market.applicants().stream()
            .map(ApplicantSpec::programme)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    Programmes known = Programmes.of(studied);
    Suggestions suggestions = new Suggestions();
    for (int entry = 0; entry < market.projects().size(); entry++) {
      List<String> openTo = market.projects().get(entry).openTo();
      for (int item = 0; item < openTo.size(); item++) {
        if (!known.has(openTo.get(item))) {
          String fix =
              studied.isEmpty()
                  ? "Give each applicant their programme, or leave this empty."
                  : "Use one of " + Words.list(studied) + ", or remove it here.";
          faults.add(
              new Fault(
                  Table.PROJECTS,
                  entry,
                  "open_to",
                  item,
                  "No applicant has the programme "
                      + Words.quote(openTo.get(item))
                      + ". "
                      + suggestions.fix(openTo.get(item), studied, fix)));
        }
      }
    }
    return faults;
  }
}
