package dev.cutoff.round.log;

import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The key of one record: {@code stream/uuid}. No two records share one, so compaction removes
 * nothing until a tombstone asks it to.
 */
public record RecordKey(StreamKey stream, String id) {
  private static final Pattern FORM =
      Pattern.compile("[0-9a-f]{" + StreamKey.LENGTH + "}/[0-9a-f-]{36}");

  public static RecordKey next(StreamKey stream) {
    return new RecordKey(stream, UUID.randomUUID().toString());
  }

  /** Null for a key that Cutoff did not write. */
  public static @Nullable RecordKey parse(@Nullable String key) {
    return key == null || !FORM.matcher(key).matches()
        ? null
        : new RecordKey(
            new StreamKey(key.substring(0, StreamKey.LENGTH)), key.substring(StreamKey.LENGTH + 1));
  }

  @Override
  public String toString() {
    return stream.hex() + "/" + id;
  }
}
