package dev.cutoff.round.state;

import com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * One change to the state. A null value removes the key; with {@code wholePrefix}, it removes all
 * keys that start with it.
 */
public record Write(String key, @Nullable ByteString value, boolean wholePrefix) {
  public Write(String key, @Nullable ByteString value) {
    this(key, value, false);
  }
}
