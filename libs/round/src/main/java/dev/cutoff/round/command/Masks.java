package dev.cutoff.round.command;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.protobuf.Descriptors;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Words;
import dev.cutoff.round.Refusal;
import java.util.List;

/** Applies an update's field mask, as AIP-134 describes. */
public final class Masks {
  private Masks() {}

  /** Copies the masked fields of {@code wanted} over {@code target}. A dot leads into a message. */
  public static void apply(FieldMask mask, Message wanted, Message.Builder target) {
    if (mask.getPathsCount() == 0) {
      wanted.getAllFields().keySet().forEach(field -> copy(field, wanted, target));
    } else if (mask.getPathsList().contains("*")) {
      wanted.getDescriptorForType().getFields().forEach(field -> copy(field, wanted, target));
    } else {
      mask.getPathsList().forEach(path -> copy(path, wanted, target));
    }
  }

  private static void copy(String path, Message from, Message.Builder target) {
    List<String> parts = Splitter.on('.').limit(2).splitToList(path);
    Descriptors.FieldDescriptor field = field(from.getDescriptorForType(), parts.get(0));
    if (parts.size() == 1) {
      copy(field, from, target);
      return;
    }
    if (field.isRepeated() || field.getJavaType() != Descriptors.FieldDescriptor.JavaType.MESSAGE) {
      throw Refusal.invalid(
          "update_mask",
          Words.quote(path)
              + " leads into a field that is only set whole. Use "
              + field.getName()
              + ".");
    }
    Message.Builder inner = ((Message) target.getField(field)).toBuilder();
    copy(parts.get(1), (Message) from.getField(field), inner);
    // To clear a part of what is not there must not bring it about.
    if (from.hasField(field) || target.hasField(field)) {
      target.setField(field, inner.build());
    }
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
