package dev.cutoff.round.state;

import com.google.protobuf.ByteString;
import com.google.protobuf.Parser;
import dev.cutoff.wire.Protos;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Sorted keys with their values: all that the fold may read. */
public interface State {
  @Nullable ByteString get(String key);

  /** Visits the keys with the prefix from {@code from} on, in order, until told to stop. */
  void scan(String prefix, String from, Visitor visitor);

  /** Receives the keys of a scan. */
  @FunctionalInterface
  interface Visitor {
    /** Returns whether to go on. */
    boolean visit(String key, ByteString value);
  }

  default <T> Optional<T> find(String key, Parser<T> parser) {
    return Optional.ofNullable(get(key)).map(bytes -> Protos.parse(parser, bytes));
  }

  default void forEach(String prefix, BiConsumer<String, ByteString> action) {
    scan(
        prefix,
        prefix,
        (key, value) -> {
          action.accept(key, value);
          return true;
        });
  }
}
