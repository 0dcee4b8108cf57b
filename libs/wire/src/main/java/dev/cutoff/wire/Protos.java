package dev.cutoff.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import com.google.protobuf.Timestamp;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Small helpers for protobuf's own types. */
public final class Protos {
  private Protos() {}

  /** Parses bytes that this program wrote. */
  public static <T> T parse(Parser<T> parser, ByteString bytes) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException corrupt) {
      throw new UncheckedIOException(corrupt);
    }
  }

  public static Timestamp timestamp(Instant time) {
    return Timestamp.newBuilder()
        .setSeconds(time.getEpochSecond())
        .setNanos(time.getNano())
        .build();
  }

  public static Instant instant(Timestamp time) {
    return Instant.ofEpochSecond(time.getSeconds(), time.getNanos());
  }

  public static com.google.protobuf.Duration encode(Duration length) {
    return com.google.protobuf.Duration.newBuilder()
        .setSeconds(length.toSeconds())
        .setNanos(length.toNanosPart())
        .build();
  }

  public static Duration decode(com.google.protobuf.Duration length) {
    return Duration.ofSeconds(length.getSeconds(), length.getNanos());
  }

  /** Splits messages into runs that each stay well below gRPC's 4 MiB, and hands them on. */
  public static <T extends MessageLite> void inBatches(Stream<T> messages, Consumer<List<T>> send) {
    List<T> batch = new ArrayList<>();
    int bytes = 0;
    for (Iterator<T> rest = messages.iterator(); rest.hasNext(); ) {
      T message = rest.next();
      if (bytes + message.getSerializedSize() > 512 * 1024 && !batch.isEmpty()) {
        send.accept(batch);
        batch = new ArrayList<>();
        bytes = 0;
      }
      batch.add(message);
      bytes += message.getSerializedSize() + 4;
    }
    if (!batch.isEmpty()) {
      send.accept(batch);
    }
  }
}
