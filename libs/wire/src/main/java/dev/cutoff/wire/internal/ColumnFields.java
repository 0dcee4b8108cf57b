package dev.cutoff.wire.internal;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import java.util.Locale;

/** A plain column's value in a message, whose field has the column's name. */
public final class ColumnFields {
  private ColumnFields() {}

  public static String get(Message message, Column<?> column) {
    return get(message, column, fieldOf(message, column));
  }

  public static FieldDescriptor fieldOf(Message message, Column<?> column) {
    return message.getDescriptorForType().findFieldByName(column.field());
  }

  /** For many messages, since finding the field takes longer than reading it. */
  public static String get(Message message, Column<?> column, FieldDescriptor field) {
    if (!column.isRequired() && !message.hasField(field)) {
      return "";
    }
    return message.getField(field) instanceof EnumValueDescriptor value
        ? word(value)
        : message.getField(field).toString();
  }

  private static String word(EnumValueDescriptor value) {
    return value.getName().substring(value.getName().lastIndexOf('_') + 1).toLowerCase(Locale.ROOT);
  }

  public static void set(Message.Builder message, Column<?> column, String text) {
    FieldDescriptor field = message.getDescriptorForType().findFieldByName(column.field());
    if (text.isEmpty()) {
      message.clearField(field);
    } else if (column.type() == Column.Type.WORD) {
      // An enum has its values in the order of the column's words.
      message.setField(
          field,
          field.getEnumType().findValueByNumberCreatingIfUnknown(column.words().indexOf(text)));
    } else {
      message.setField(field, column.type() == Column.Type.WHOLE ? Integer.valueOf(text) : text);
    }
  }

  /** Fills a new message with an entry's plain columns. */
  public static <T, B extends Message.Builder> B filled(B message, Columns<T> columns, T entry) {
    for (Column<T> column : columns.plain()) {
      String text = column.of(entry);
      if (!text.isEmpty()) {
        set(message, column, text);
      }
    }
    return message;
  }
}
