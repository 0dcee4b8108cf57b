package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.ByteString;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stored payload, read one chunk at a time. */
record ChunkedBytes(State state, StreamKey stream, Payload payload) {

  /** Whether no chunk is missing or altered. */
  boolean isWhole() {
    Hasher hasher = Hashing.sha256().newHasher();
    for (int index = 0; index < payload.getChunks(); index++) {
      ByteString chunk = chunk(index);
      if (chunk == null) {
        return false;
      }
      chunk.asReadOnlyByteBufferList().forEach(hasher::putBytes);
    }
    return ByteString.copyFrom(hasher.hash().asBytes()).equals(payload.getDigest());
  }

  /** For a payload that is whole. */
  InputStream open() {
    return new SequenceInputStream(
        Iterators.asEnumeration(
            IntStream.range(0, payload.getChunks())
                .mapToObj(index -> requireNonNull(chunk(index)).newInput())
                .iterator()));
  }

  private @Nullable ByteString chunk(int index) {
    return state.get(Keys.chunk(stream, payload.getId(), index));
  }
}
