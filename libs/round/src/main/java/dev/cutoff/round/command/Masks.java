package dev.cutoff.round.command;

import static java.util.stream.Collectors.joining;

import com.google.protobuf.Descriptors;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Words;
import dev.cutoff.round.Refusal;
import java.util.Collection;

/** Applies an update's field mask, as AIP-134 describes. */
public final class Masks {
  private Masks() {}

  /** Copies the masked top-level fields of {@code wanted} over {@code target}. */
  public static void apply(FieldMask mask, Message wanted, Message.Builder target) {
    Descriptors.Descriptor type = wanted.getDescriptorForType();
    Collection<Descriptors.FieldDescriptor> fields =
        mask.getPathsCount() == 0
            ? wanted.getAllFields().keySet()
            : mask.getPathsList().contains("*")
                ? type.getFields()
                : mask.getPathsList().stream().map(path -> field(type, path)).toList();
    fields.forEach(field -> copy(field, wanted, target));
  }

  static void copy(Descriptors.FieldDescriptor field, Message from, Message.Builder target) {
    target.clearField(field);
    if (field.isRepeated() || from.hasField(field)) {
      target.setField(field, from.getField(field));
    }
  }

  static Descriptors.FieldDescriptor field(Descriptors.Descriptor type, String path) {
    Descriptors.FieldDescriptor field = type.findFieldByName(path);
    if (field == null) {
      throw Refusal.invalid(
          "update_mask",
          Words.quote(path)
              + " is no field. Use any of: "
              + type.getFields().stream()
                  .map(Descriptors.FieldDescriptor::getName)
                  .collect(joining(", "))
              + ".");
    }
    return field;
  }
}
