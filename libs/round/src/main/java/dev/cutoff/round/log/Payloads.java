package dev.cutoff.round.log;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Payload;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Joins chunks, and proves that they are the bytes that were written. */
public final class Payloads {
  private Payloads() {}

  public static ByteString digest(ByteString bytes) {
    Hasher hasher = Hashing.sha256().newHasher();
    bytes.asReadOnlyByteBufferList().forEach(hasher::putBytes);
    return ByteString.copyFrom(hasher.hash().asBytes());
  }

  /** The payload's bytes, or nothing if a chunk is missing or altered. */
  public static Optional<ByteString> join(Payload payload, List<ByteString> chunks) {
    return Optional.of(ByteString.copyFrom(chunks))
        .filter(bytes -> digest(bytes).equals(payload.getDigest()));
  }

  /** The event in a record's value, or null for a tombstone or bytes that are no event. */
  public static @Nullable Event eventIn(byte @Nullable [] value) {
    try {
      return value == null ? null : Event.parseFrom(value);
    } catch (InvalidProtocolBufferException undecodable) {
      return null;
    }
  }
}
