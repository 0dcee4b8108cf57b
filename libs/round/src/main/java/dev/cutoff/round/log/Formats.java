package dev.cutoff.round.log;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.events.v1.Event;
import dev.cutoff.v1.SinceProto;
import dev.cutoff.v1.University;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The lowest format that an event needs, so that an older release can still read a deployment that
 * uses nothing new. It is the highest option {@code since} among the fields and values that are
 * set.
 */
public final class Formats {
  /** The newest version of the fold's rules that this release knows. */
  public static final int NEWEST = 3;

  /**
   * By message, the fields that could raise the format. The long lists of an import mostly cannot.
   */
  private static final Map<Descriptor, List<FieldDescriptor>> DATED = new HashMap<>();

  static {
    dated(Event.getDescriptor());
  }

  private Formats() {}

  public static int neededBy(Event event) {
    // The one thing that is new by its absence: format 1 had no discovery of a provider's keys.
    University university = event.getUniversitySaved().getUniversity();
    boolean discovers = university.hasOpenId() && university.getOpenId().getJwksUri().isEmpty();
    return Math.max(discovers ? 2 : 1, highestIn(event));
  }

  private static int highestIn(Object value) {
    if (value instanceof EnumValueDescriptor constant) {
      return since(constant);
    }
    int highest = 0;
    if (value instanceof Message message) {
      for (FieldDescriptor field : DATED.getOrDefault(message.getDescriptorForType(), List.of())) {
        int count =
            field.isRepeated()
                ? message.getRepeatedFieldCount(field)
                : message.hasField(field) ? 1 : 0;
        for (int index = 0; index < count; index++) {
          Object held =
              field.isRepeated() ? message.getRepeatedField(field, index) : message.getField(field);
          highest = Math.max(highest, Math.max(since(field), highestIn(held)));
        }
      }
    }
    return highest;
  }

  private static List<FieldDescriptor> dated(Descriptor message) {
    List<FieldDescriptor> fields = message.getFields().stream().filter(Formats::isDated).toList();
    DATED.put(message, fields);
    return fields;
  }

  private static boolean isDated(FieldDescriptor field) {
    boolean holdsDated =
        switch (field.getJavaType()) {
          case MESSAGE -> !dated(field.getMessageType()).isEmpty();
          case ENUM -> field.getEnumType().getValues().stream().anyMatch(value -> since(value) > 1);
          default -> false;
        };
    return holdsDated || since(field) > 1;
  }

  private static int since(FieldDescriptor field) {
    return field.getOptions().getExtension(SinceProto.since);
  }

  private static int since(EnumValueDescriptor value) {
    return value.getOptions().getExtension(SinceProto.valueSince);
  }
}
