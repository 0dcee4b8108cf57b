package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Addresses;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the supervisors' addresses that stand beside their projects. */
final class StaffEmails {
  private final Map<String, String> byId = new HashMap<>();

  String of(String supervisor, String otherwise) {
    return byId.getOrDefault(supervisor, otherwise);
  }

  /** Takes the addresses of those whom one column of a row names, in their order. */
  void read(Body body, Row row, int teamColumn, List<Weighted> named) {
    for (int column : body.header.columns(Role.SUPERVISOR_EMAIL)) {
      if (Directory.meansNothing(row.text(column))
          || teamColumnOf(column, body.header) != teamColumn) {
        continue;
      }
      List<String> addresses = Addresses.in(row.text(column));
      if (addresses.size() != named.size()) {
        body.warn(
            "emails",
            row.number(),
            column,
            Words.quote(row.text(column))
                + " is not read, as it stands beside "
                + Words.count(named.size(), "supervisor")
                + ". Give one address for each, in their order.");
        continue;
      }
      for (int index = 0; index < named.size(); index++) {
        String id = named.get(index).id();
        String earlier = byId.putIfAbsent(id, addresses.get(index));
        if (earlier != null && !earlier.equalsIgnoreCase(addresses.get(index))) {
          body.warn(
              "two emails",
              row.number(),
              column,
              Words.quote(addresses.get(index))
                  + " is not read, as "
                  + Words.quote(id)
                  + " has "
                  + Words.quote(earlier)
                  + " above. Make them agree.");
        }
      }
    }
  }

  /** As many columns of each pair off in order; otherwise addresses follow their supervisors. */
  private static int teamColumnOf(int column, Header header) {
    int[] teams = Arrays.stream(header.columns(Role.SUPERVISORS)).sorted().toArray();
    int[] emails = header.columns(Role.SUPERVISOR_EMAIL);
    return teams.length == emails.length
        ? teams[Arrays.binarySearch(emails, column)]
        : Arrays.stream(teams).filter(team -> team < column).max().orElse(teams[0]);
  }
}
