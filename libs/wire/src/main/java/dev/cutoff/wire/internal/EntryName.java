package dev.cutoff.wire.internal;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import java.util.Arrays;

/** The resource name of an entry of any kind. */
public record EntryName(RoundName round, Table table, String id) {
  /** Reads the name in a request's field, or refuses that field. */
  public static EntryName parse(String field, String name) {
    Table table =
        Arrays.stream(Table.values())
            .filter(
                candidate ->
                    name.substring(0, name.lastIndexOf('/') + 1)
                        .endsWith("/" + candidate.plural() + "/"))
            .findFirst()
            .orElseThrow(
                () ->
                    Errors.invalid(
                        field,
                        Words.quote(name)
                            + " is not the name of an entry. Use one from ListDeletedEntries."));
    ChildName child = ChildName.parse(field, name, table.plural());
    return new EntryName(RoundName.parse(field, child.parent()), table, child.id());
  }
}
