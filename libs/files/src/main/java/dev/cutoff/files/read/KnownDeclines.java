package dev.cutoff.files.read;

import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Others;
import dev.cutoff.files.internal.guess.PlainForm;
import dev.cutoff.files.sheet.CsvSheet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declines with which an earlier outcome was solved. */
final class KnownDeclines {
  private final Map<String, Set<String>> byApplicant = new HashMap<>();

  KnownDeclines(Path outcome) {
    Path file = outcome.resolve("stated").resolve(Table.PLACEMENTS.plural() + ".csv");
    if (Files.isRegularFile(file)) {
      PlainForm.header(Table.PLACEMENTS, CsvSheet.open(InputFile.of(file), ReadOptions.DEFAULT))
          .ifPresent(this::read);
    }
  }

  private void read(Header header) {
    int applicant = header.column(Role.APPLICANT);
    int project = header.column(Role.PROJECT);
    int kind = header.column(Role.KIND);
    int before = header.column(Role.DECLINED);
    new Body(header, ReadOptions.DEFAULT, new Notes(), Others.NONE)
        .scan(
            row -> {
              Set<String> declined = new HashSet<>();
              if (row.text(kind).equals(Words.lower(PlacementSpec.Kind.DECLINED))) {
                declined.add(row.id(project));
              }
              if (!row.text(before).isEmpty()) {
                // The cell is one id or a list. Which, only the earlier projects could tell.
                declined.add(row.id(before));
                declined.addAll(ListText.tie(row.raw(before), id -> !id.equals(row.id(before))));
              }
              if (!declined.isEmpty()) {
                byApplicant.put(row.id(applicant), declined);
              }
              return true;
            });
  }

  /**
   * If the outcome knew all of a decline and gave this place, it is held; otherwise nothing
   * changes.
   */
  PlacementSpec holding(PlacementSpec placement, @Nullable String place) {
    if (place == null || placement.kind() != PlacementSpec.Kind.DECLINED) {
      return placement;
    }
    List<String> declined =
        Stream.concat(placement.declined().stream(), Stream.of(placement.project()))
            .distinct()
            .toList();
    return !declined.contains(place)
            && byApplicant.getOrDefault(placement.applicant(), Set.of()).containsAll(declined)
        ? new PlacementSpec(placement.applicant(), place, PlacementSpec.Kind.HELD)
            .withDeclined(declined)
        : placement;
  }
}
