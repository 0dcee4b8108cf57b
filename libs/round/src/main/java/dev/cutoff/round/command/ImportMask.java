package dev.cutoff.round.command;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The fields of each kind of entry that a narrow import sets. */
final class ImportMask {
  /** An entry's place in the order, and its approval, change only if they are named. */
  private static final Set<String> ONLY_BY_NAME = Set.of("name", "etag", "position", "proposed");

  private final Map<EntryKind, Set<FieldDescriptor>> fields = new EnumMap<>(EntryKind.class);

  ImportMask(FieldMask mask) {
    for (String path : mask.getPathsList()) {
      List<String> parts = Splitter.on('.').limit(2).splitToList(path);
      List<EntryKind> kinds =
          Entries.KINDS.stream()
              .filter(kind -> path.equals("*") || Entries.table(kind).plural().equals(parts.get(0)))
              .toList();
      if (kinds.isEmpty()) {
        throw Refusal.invalid(
            "update_mask",
            Words.quote(path)
                + " names no list. Write it like applicants.score, with one of: "
                + Arrays.stream(Table.values()).map(Table::plural).collect(joining(", "))
                + ".");
      }
      for (EntryKind kind : kinds) {
        Descriptors.Descriptor type =
            Entries.resource(Entry.getDefaultInstance(), kind).getDescriptorForType();
        fields
            .computeIfAbsent(kind, first -> new LinkedHashSet<>())
            .addAll(
                parts.size() == 2 && !parts.get(1).equals("*")
                    ? List.of(Masks.field(type, parts.get(1)))
                    : type.getFields().stream()
                        .filter(field -> !ONLY_BY_NAME.contains(field.getName()))
                        .toList());
      }
    }
  }

  Set<FieldDescriptor> of(EntryKind kind) {
    Set<FieldDescriptor> masked = fields.get(kind);
    if (masked == null) {
      String list = Entries.table(kind).plural();
      throw Refusal.invalid(
          "update_mask",
          "The import holds "
              + list
              + ", but the mask names none of their fields. Add a path such as "
              + list
              + ", or leave them out.");
    }
    return masked;
  }

  /** The stored entry, which may be empty, with the given one's masked fields. */
  Entry patched(Entry stored, Entry given) {
    EntryKind kind = Entries.kind(given);
    Message from = Entries.resource(given, kind);
    Message.Builder patched =
        Entries.resource(stored, kind).toBuilder().setUnknownFields(from.getUnknownFields());
    boolean isNew = stored.getKindCase() == Entry.KindCase.KIND_NOT_SET;
    of(kind).stream()
        .filter(field -> isNew || !Meaning.same(field, from, Entries.resource(stored, kind)))
        .forEach(field -> Masks.copy(field, from, patched));
    return Entries.withId(patched, Entries.id(given));
  }
}
